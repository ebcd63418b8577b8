// From layers of props to one plain value. Jobs and servers all go through here.
import {
  type Contribution,
  type Identity,
  type ImageTraits,
  mapValues,
  nameOf,
  narrowPod,
  parseUri,
  ROLES,
  type Strings,
  unique,
  type WorkloadOptions,
} from '../model';
import { CHECKPOINTS_KEY, isElastic, isTrue, locationsOf, OURS, PLUGINS_KEY } from '../spark';
import { impliedBy } from '../storage/committers';
import { EVENT_LOG_SCHEME } from '../storage/s3/store';
import { type Selection, selectStores } from '../storage/select';
import { storeFor } from '../storage/store';
import { cometSettings } from './accelerator';
import { additionsOf, podInputs } from './additions';
import { catalogSettings, entriesOf } from './catalogs';
import { mergeConf } from './conf';
import { fromProp, templatesOf } from './layers';
import { podDefaults } from './pod-defaults';
import type { EventLog, Resolution, ResolveRequest, WorkloadKind } from './request';
import { commonSettings, propSettings } from './settings';
import { storeSettings } from './store-settings';
import { missingWarehouse, tableSettings } from './tables';
import { confGuards, mayShareFolder, OWN_GUARDS } from './write-guards';

const LOG_FOLDER = 'spark.eventLog.dir';

/** Decides all of a workload that its props decide. */
export function resolve<P extends WorkloadOptions>(request: ResolveRequest<P>, kind: WorkloadKind): Resolution<P> {
  const { props, layers, image, chart } = request;
  const identity = request.catalogs ? { ...kind.identity, catalogs: entriesOf(request.catalogs) } : kind.identity;
  const runsExecutors = identity.kind !== 'history';

  const ofProps = [commonSettings(props), ...kind.contributions, ...(runsExecutors ? propContributions(request) : [])];
  // Stores follow from the paths that the user named, and committers from the stores.
  const asked = mergeConf(ofProps, layers).conf;
  const selection = storesFor(request, identity, asked);
  const ofStores = [...storeSettings(request, selection, asked, identity), ...selection.contributions];
  const following = runsExecutors
    ? [...followingDefaults(request, selection, ofStores, asked), ...podDefaults(request, identity, asked)]
    : [];
  const ofCatalogs = request.catalogs ? catalogSettings(request, identity, selection, [...ofStores, ...ofProps]) : [];
  const ofComet = props.accelerator ? [cometSettings(identity, image, asked, selection.writable, ofStores)] : [];

  const contributions = [...ofStores, ...ofProps, ...ofCatalogs, ...following, ...ofComet];
  const { conf, origins, clashes } = mergeConf(contributions, layers);
  if (selection.logsAsServer) logWithServersKeys(conf, request.eventLog);
  const added = additionsOf(contributions);
  const python = identity.language === 'Python' || 'spark.submit.pyFiles' in conf;
  const { labels, objectAnnotations, serviceAccountAnnotations, networkPolicy } = props;
  const stored = { labels, objectAnnotations, serviceAccountAnnotations };
  const isOpenedByHand =
    typeof networkPolicy === 'object' ? networkPolicy.allowFrom.length > 0 : networkPolicy === false;
  // Rendering drops a value of the wrong shape, so only the templates as they were given can show it.
  const misfits = ROLES.flatMap((role) =>
    templatesOf(layers, role).flatMap((template) => narrowPod(template, `${role}.podTemplate`).misfits),
  ).filter(({ is }) => is === 'mistyped');
  const access = { visitors: added.visitors, isOpenedByHand };

  return {
    chart,
    props,
    runtime: image.runtime,
    user: image.user,
    conf,
    origins,
    stores: selection.stores,
    schemes: unique(selection.stores.flatMap(({ schemes }) => schemes.slice(0, 1))),
    account: { name: nameOf(props.serviceAccount ?? identity.name), wanted: added.annotations },
    ports: mapValues(kind.ports, ({ key, usual }) => Number(conf[key]) || usual),
    inputs: { driver: podInputs(request, added, 'driver'), executor: podInputs(request, added, 'executor') },
    visitors: added.visitors,
    alsoReads: added.alsoReads,
    logDirectory: runsExecutors ? folderForInitStep(conf, image) : conf['spark.history.fs.logDirectory'],
    needs: { connectors: added.connectors, packages: added.packages, python },
    facts: [{ clashes, stored, access, misfits }, ...added.facts, ...(kind.facts?.(conf) ?? [])],
    ...identity,
  };
}

function propContributions({ props, name, eventLog }: ResolveRequest): Contribution[] {
  const logging = eventLog && { 'spark.eventLog.enabled': true, [LOG_FOLDER]: eventLog.directory };
  return [...propSettings(props), ...tableSettings(props, name), fromProp(['historyServer'], { conf: logging })];
}

function storesFor(request: ResolveRequest, identity: Identity, conf: Strings): Selection {
  const { image, stores: listed, committer, eventLog, chart } = request;
  const locations = [...locationsOf(identity, conf), ...(listed.length > 0 ? [] : impliedBy(committer))];
  const log = eventLog?.through && { nearby: eventLog.namespace === chart.namespace, ...eventLog.through };
  return selectStores({ image, listed, eventLog: log, locations, conf });
}

/** Defaults that depend on other keys, whoever set those. */
function followingDefaults(request: ResolveRequest, selection: Selection, parts: Contribution[], asked: Strings) {
  const { runtime, hasOwnJar } = request.image;
  const { stores, writable } = selection;
  const checkpoints = parseUri(asked[CHECKPOINTS_KEY] ?? '');
  const manager = hasOwnJar
    ? OURS.checkpoints
    : checkpoints && storeFor(checkpoints, stores)?.checkpointManager?.(checkpoints, { runtime, stores });
  const defaults = {
    'spark.executor.instances': isElastic(asked) ? undefined : 2,
    'spark.sql.streaming.checkpointFileManagerClass': manager,
    // A JVM that starts on a busy node needs more than Spark's ten seconds for its first request to the API server.
    'spark.kubernetes.submission.requestTimeout': 60_000,
    'spark.kubernetes.driver.requestTimeout': 60_000,
    // Ivy's own place is the home folder, which an operator's pod or a read-only root does not let it write.
    'spark.jars.ivy': asked['spark.jars.packages'] && '/tmp/.ivy',
  };
  const guards = hasOwnJar ? OWN_GUARDS : confGuards(mayShareFolder(request.props, asked, parts), writable);
  const append = hasOwnJar && eventLogFolder(asked) ? { [PLUGINS_KEY]: OURS.logFolder } : undefined;
  return [{ origin: 'spark-constructs', defaults, append }, missingWarehouse(asked, hasOwnJar), guards];
}

/** Our jar reaches the server's folder with the server's keys under a scheme of its own. */
function logWithServersKeys(conf: Record<string, string>, eventLog: EventLog | undefined): void {
  const folder = eventLog?.directory;
  if (folder && conf[LOG_FOLDER] === folder) conf[LOG_FOLDER] = folder.replace(/^\w+/, EVENT_LOG_SCHEME);
}

const eventLogFolder = (conf: Strings) => (isTrue(conf['spark.eventLog.enabled']) ? conf[LOG_FOLDER] : undefined);

/** Our jar makes the folder inside the driver. Only an image without it needs a JVM of its own for that. */
const folderForInitStep = (conf: Strings, { hasOwnJar }: ImageTraits) => (hasOwnJar ? undefined : eventLogFolder(conf));
