// From layers of props to one plain value. Jobs and servers all go through here.
import { Chart } from 'cdk8s';
import type { Construct } from 'constructs';
import { OURS, PROTOCOL_KEY } from '../core/classes';
import { isTrue } from '../core/conf-values';
import type { Contribution } from '../core/contribution';
import { type Fields, rememberLast, type Strings } from '../core/data';
import { found, inspect } from '../core/inspection';
import { locationsOf } from '../core/locations';
import type { Plan, Role } from '../core/plan';
import { missingProp } from '../core/shape';
import { parseUri } from '../core/uri';
import type { Runtime } from '../core/versions';
import type { SparkImage } from '../image/spark-image';
import { chooseCommitters, impliedBy } from '../storage/committer';
import { EVENT_LOG_SCHEME } from '../storage/s3';
import { selectStores } from '../storage/select';
import { type Storage, type StoreContext, storeFor } from '../storage/storage';
import { mergeConf, type Ranked } from './conf';
import { type Layer, merged } from './defaults';
import { type PodInputs, podInputs } from './pod-inputs';
import type { WorkloadProps } from './props';
import { propSettings, rawSettings } from './settings';
import { missingWarehouse, tableSettings } from './tables';
import { confGuards, OWN_GUARDS } from './write-guards';

/** What a construct knows of itself before its props are resolved. */
export type Identity = Pick<
  Plan,
  'kind' | 'submitter' | 'name' | 'language' | 'mainFile' | 'mainClass' | 'arguments' | 'schedule'
>;

/** A workload with all decided but its image's tag. */
export interface Resolved<Props = WorkloadProps> extends Identity {
  readonly owner: Construct;
  readonly namespace?: string;
  /** All layers merged. */
  readonly props: Props;
  readonly image: SparkImage;
  readonly runtime: Runtime;
  readonly stores: readonly Storage[];
  readonly contributions: readonly Contribution[];
  readonly inputs: Readonly<Record<Role, PodInputs>>;
  readonly conf: Strings;
  readonly origins: Strings;
  /** The folder that must exist before Spark starts. */
  readonly logDirectory?: string;
}

const LOG_FOLDER = 'spark.eventLog.dir';

const lastCommitters = rememberLast<Contribution[]>();

/** Resolves a workload. `own` is what its kind adds. Undefined if it has no usable image, which is then reported. */
export function resolve<Props extends WorkloadProps>(
  owner: Construct,
  identity: Identity,
  layers: readonly Layer<Partial<Props>>[],
  own: readonly Contribution[],
): Resolved<Props> | undefined {
  const props = layers.reduce((all, layer) => merged(all, layer.props), {} as Props);
  const { image, historyServer } = props;
  const runtime = image?._runtime;
  if (!image) inspect(owner, [found(missingProp('image'))]);
  if (!image || !runtime) return undefined;

  // What a prop sets has the rank of the layer that gave the prop.
  const from = (path: string, contributions: readonly Contribution[]): Ranked[] => {
    const [name = '', inner] = path.split('.');
    const gives = ({ props: given }: Layer<Fields>) =>
      (inner ? (given[name] as Fields | undefined)?.[inner] : given[name]) !== undefined;
    const index = layers.length > 1 ? layers.findLastIndex(gives) : -1;
    const rank = index < 0 ? layers.length - 1 : index;
    return contributions.map((contribution) => ({ rank, shared: layers[rank]?.shared, contribution }));
  };
  const runsExecutors = identity.kind !== 'history';
  const eventLog = (historyServer || undefined)?._eventLog;
  const { namespace } = Chart.of(owner);
  const hasOwnJar = image._hasOwnJar;
  const ofProps = runsExecutors ? [...propSettings(props), ...tableSettings(props, identity.name)] : [];
  const parts = [
    ...[...own, ...ofProps].flatMap((part) => from(part.origin, [part])),
    ...from('historyServer', eventLog ? [eventLog.contribution] : []),
    ...layers.flatMap(({ props: given, shared }, rank) =>
      rawSettings(given).map((contribution) => ({ rank, shared, contribution })),
    ),
  ];

  // Paths in conf decide which stores there are, and stores add to conf.
  const { conf: before } = mergeConf(parts);
  const {
    stores,
    writable,
    logsAsServer,
    contributions: ofStores,
  } = selectStores({
    runtime,
    listed: props.storage ?? [],
    eventLog: eventLog?.through && { ...eventLog.through, nearby: eventLog.namespace === namespace },
    hasOwnJar,
    locations: [
      ...locationsOf({ mainFile: identity.mainFile, arguments: identity.arguments, conf: before }),
      ...(props.storage?.length ? [] : impliedBy(props.committer)),
    ],
    canHave: (connector) => image._extensible || image._contents().connectors.includes(connector),
    conf: before,
  });
  parts.unshift(...from('storage', ofStores));
  if (runsExecutors) {
    const { committer, overwritePartitions } = props;
    const ownProtocol = before[PROTOCOL_KEY]?.trim();
    const routed = hasOwnJar && (ownProtocol ?? OURS.protocol) === OURS.protocol;
    const context = { runtime, stores, routed };
    const inputs = [
      committer,
      overwritePartitions,
      ownProtocol,
      routed,
      runtime,
      writable.length,
      ...writable,
      ...stores,
    ];
    const committers = lastCommitters(inputs, () =>
      chooseCommitters({ committer, overwritePartitions, ownProtocol }, writable, context),
    );
    parts.unshift(...from(committer ? 'committer' : 'overwritePartitions', committers));
    const guards = hasOwnJar ? OWN_GUARDS : confGuards(props, before, [...ofStores, ...committers], writable);
    parts.push(...from('', [followingFrom(before, context, hasOwnJar), missingWarehouse(before, hasOwnJar), guards]));
  }

  const { conf, origins, problems } = mergeConf(parts);
  const serversFolder = eventLog?.contribution.conf?.[LOG_FOLDER];
  if (logsAsServer && typeof serversFolder === 'string' && conf[LOG_FOLDER] === serversFolder)
    conf[LOG_FOLDER] = serversFolder.replace(/^\w+/, EVENT_LOG_SCHEME);
  // Most parts hold only conf, and nothing looks at those again.
  const contributions = parts.map(({ contribution }) => contribution).filter(addsMoreThanConf);
  image._require({
    connectors: contributions.flatMap(({ connectors = [] }) => connectors),
    packages: contributions.flatMap(({ packages = [] }) => packages),
    python: identity.language === 'Python' || 'spark.submit.pyFiles' in conf,
  });
  inspect(owner, [found(...problems), ...contributions.flatMap(({ checks = [] }) => checks)]);

  const logs = runsExecutors
    ? isTrue(conf['spark.eventLog.enabled']) && conf[LOG_FOLDER]
    : conf['spark.history.fs.logDirectory'];
  return {
    owner,
    namespace,
    props,
    image,
    runtime,
    stores,
    contributions,
    inputs: {
      driver: podInputs(props, contributions, 'driver'),
      executor: podInputs(props, contributions, 'executor'),
    },
    conf,
    origins,
    logDirectory: logs || undefined,
    ...identity,
  };
}

function addsMoreThanConf(contribution: Contribution): boolean {
  for (const field in contribution) if (field !== 'origin' && field !== 'conf' && field !== 'defaults') return true;
  return false;
}

/** Defaults that depend on other keys, whoever set those. */
function followingFrom(conf: Strings, context: StoreContext, hasOwnJar: boolean): Contribution {
  const checkpoints = parseUri(conf['spark.sql.streaming.checkpointLocation'] ?? '');
  const manager =
    checkpoints && storeFor(checkpoints, context.stores)?._checkpointManager?.(checkpoints, context, hasOwnJar);
  return {
    origin: 'spark-constructs',
    defaults: {
      'spark.executor.instances': isTrue(conf['spark.dynamicAllocation.enabled']) ? undefined : 2,
      'spark.sql.streaming.checkpointFileManagerClass': manager,
      // A JVM that starts on a busy node needs more than Spark's ten seconds for its first request to the API server.
      'spark.kubernetes.submission.requestTimeout': 60_000,
      'spark.kubernetes.driver.requestTimeout': 60_000,
      // Ivy's own place is the home folder, which an operator's pod or a read-only root does not let it write.
      'spark.jars.ivy': conf['spark.jars.packages'] && '/tmp/.ivy',
    },
  };
}
