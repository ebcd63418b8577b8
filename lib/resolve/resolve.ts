// From layers of props to one plain value. Jobs and servers all go through here.
import type { Contribution } from '../model/contribution';
import { mapValues, type Strings, unique } from '../model/data';
import { nameOf } from '../model/props/references';
import type { WorkloadOptions } from '../model/props/workload';
import { parseUri } from '../model/uri';
import type { Identity, Needs, Resolved } from '../model/workload';
import { OURS, PROTOCOL_KEY } from '../spark/classes';
import { isTrue } from '../spark/conf';
import { locationsOf } from '../spark/locations';
import { chooseCommitters, impliedBy } from '../storage/committers';
import { EVENT_LOG_SCHEME } from '../storage/s3/store';
import { type Selection, selectStores } from '../storage/select';
import { storeFor } from '../storage/store';
import { mergeConf } from './conf';
import { fromProp } from './layers';
import { podInputs } from './pod-inputs';
import type { EventLog, Resolution, ResolveRequest, WorkloadKind } from './request';
import { propSettings } from './settings';
import { missingWarehouse, tableSettings } from './tables';
import { confGuards, OWN_GUARDS } from './write-guards';

const LOG_FOLDER = 'spark.eventLog.dir';

/** Decides all of a workload that its props decide. */
export function resolve<Props extends WorkloadOptions>(request: ResolveRequest<Props>, kind: WorkloadKind) {
  const { props, layers, image, chart } = request;
  const { identity } = kind;
  const runsExecutors = identity.kind !== 'history';

  const ofProps = [...kind.contributions, ...(runsExecutors ? propContributions(request) : [])];
  // Stores follow from the paths that the user named, and committers from the stores.
  const asked = mergeConf(ofProps, layers).conf;
  const selection = storesFor(request, identity, asked);
  const committers = runsExecutors ? committersFor(request, selection, asked) : [];
  const ofParts = [...committers, ...selection.contributions];
  const following = runsExecutors ? followingDefaults(request, selection, ofParts, asked) : [];

  const contributions: Contribution[] = [...ofParts, ...ofProps, ...following];
  const { conf, origins, clashes } = mergeConf(contributions, layers);
  if (selection.logsAsServer) logWithServersKeys(conf, request.eventLog);

  return {
    ...identity,
    identity,
    url: '',
    chart,
    props,
    runtime: image.runtime,
    user: image.user,
    conf,
    origins,
    contributions,
    stores: selection.stores,
    schemes: unique(selection.stores.flatMap(({ schemes }) => schemes.slice(0, 1))),
    account: accountOf(request, contributions),
    ports: mapValues(kind.ports, ({ key, usual }) => Number(conf[key]) || usual),
    inputs: {
      driver: podInputs(props, contributions, 'driver'),
      executor: podInputs(props, contributions, 'executor'),
    },
    logDirectory: runsExecutors ? eventLogFolder(conf) : conf['spark.history.fs.logDirectory'],
    needs: needsOf(identity, contributions, conf),
    facts: [{ clashes }, ...contributions.flatMap(({ facts = [] }) => facts)],
  } satisfies Resolution<Props>;
}

const through = (prop: string, parts: readonly Contribution[]) => parts.map((part) => ({ ...part, prop: [prop] }));

function propContributions({ props, name, eventLog }: ResolveRequest): Contribution[] {
  const logging = eventLog && { 'spark.eventLog.enabled': true, [LOG_FOLDER]: eventLog.directory };
  return [...propSettings(props), ...tableSettings(props, name), fromProp(['historyServer'], { conf: logging })];
}

function storesFor(request: ResolveRequest, identity: Identity, conf: Strings): Selection {
  const { image, stores: listed, committer, eventLog, chart, props } = request;
  const selection = selectStores({
    image,
    listed,
    eventLog: eventLog?.through && { ...eventLog.through, nearby: eventLog.namespace === chart.namespace },
    locations: [...locationsOf(identity, conf), ...(listed.length > 0 ? [] : impliedBy(committer))],
    hasGivenAccount: props.serviceAccount !== undefined,
    conf,
  });
  return { ...selection, contributions: through('storage', selection.contributions) };
}

function committersFor({ image, committer, props }: ResolveRequest, { stores, writable }: Selection, asked: Strings) {
  const ownProtocol = asked[PROTOCOL_KEY]?.trim();
  const routed = image.hasOwnJar && (ownProtocol ?? OURS.protocol) === OURS.protocol;
  const request = { committer, overwritePartitions: props.overwritePartitions, ownProtocol };
  const chosen = chooseCommitters(request, writable, { runtime: image.runtime, stores, routed });
  return through(committer ? 'committer' : 'overwritePartitions', chosen);
}

/** Defaults that depend on other keys, whoever set those. */
function followingDefaults(request: ResolveRequest, selection: Selection, parts: Contribution[], asked: Strings) {
  const { runtime, hasOwnJar } = request.image;
  const { stores, writable } = selection;
  const checkpoints = parseUri(asked['spark.sql.streaming.checkpointLocation'] ?? '');
  const manager =
    checkpoints && storeFor(checkpoints, stores)?.checkpointManager?.(checkpoints, { runtime, stores }, hasOwnJar);
  const defaults = {
    'spark.executor.instances': isTrue(asked['spark.dynamicAllocation.enabled']) ? undefined : 2,
    'spark.sql.streaming.checkpointFileManagerClass': manager,
    // A JVM that starts on a busy node needs more than Spark's ten seconds for its first request to the API server.
    'spark.kubernetes.submission.requestTimeout': 60_000,
    'spark.kubernetes.driver.requestTimeout': 60_000,
    // Ivy's own place is the home folder, which an operator's pod or a read-only root does not let it write.
    'spark.jars.ivy': asked['spark.jars.packages'] && '/tmp/.ivy',
  };
  const guards = hasOwnJar ? OWN_GUARDS : confGuards(request.props, asked, parts, writable);
  return [{ origin: 'spark-constructs', defaults }, missingWarehouse(asked, hasOwnJar), guards];
}

/** Our jar reaches the server's folder with the server's keys under a scheme of its own. */
function logWithServersKeys(conf: Record<string, string>, eventLog: EventLog | undefined): void {
  const folder = eventLog?.directory;
  if (folder && conf[LOG_FOLDER] === folder) conf[LOG_FOLDER] = folder.replace(/^\w+/, EVENT_LOG_SCHEME);
}

const eventLogFolder = (conf: Strings) => (isTrue(conf['spark.eventLog.enabled']) ? conf[LOG_FOLDER] : undefined);

function accountOf({ name, props }: ResolveRequest, contributions: readonly Contribution[]): Resolved['account'] {
  const wanted = contributions.flatMap(({ accountAnnotations = {} }) => Object.entries(accountAnnotations));
  return { name: nameOf(props.serviceAccount ?? name), wanted };
}

function needsOf({ language }: Identity, contributions: readonly Contribution[], conf: Strings): Needs {
  return {
    connectors: contributions.flatMap(({ connectors = [] }) => connectors),
    packages: contributions.flatMap(({ packages = [] }) => packages),
    python: language === 'Python' || 'spark.submit.pyFiles' in conf,
  };
}
