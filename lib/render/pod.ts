// The pod template of a driver, an executor or a server. All pod settings go through it, so no webhook is needed.
import type { DriverOptions, Fields, MountedVolume, Role, Settled, Strings } from '../model';
import { containerName, nameOf, prefixed, sortedEntries, unlessEmpty } from '../model';
import { claimSpec, quantity } from '../model/units';
import { METRICS_PATH } from '../spark';
import { envSource, envVar, literal } from './env';
import { type InitStep, logDirectoryStep, scriptOf, trustStep } from './init-steps';
import { setsJavaOptions, withJavaOptions } from './java-options';
import { logConfig } from './logging';
import { overlaid } from './pod-overlay';

/** The label that every pod of one workload has. Selectors use it, so it must never change. */
export const WORKLOAD_LABEL = 'spark-constructs/workload';
/** The label that tells a workload's own pod from its executors. */
export const ROLE_LABEL = 'spark-constructs/role';

/** Where the files of `PodExtras.files` are. */
export const FILES = '/etc/spark-constructs';

/** What a renderer adds to a pod. */
export interface PodExtras {
  /** Fields of Spark's container. */
  readonly container?: Fields & {
    readonly env?: readonly Fields[];
    readonly resources?: Readonly<Record<string, Fields>>;
  };
  readonly spec?: Fields;
  readonly annotations?: Strings;
  readonly volumes?: readonly MountedVolume[];
  readonly steps?: readonly InitStep[];
  /** Small files by name. They travel as annotations, so they change with the pod and need no other object. */
  readonly files?: Strings;
}

/** Spark takes a mount of this name as its local directory. */
function scratchOf({ scratch }: DriverOptions): { volume?: MountedVolume; disk?: Fields } {
  if (!scratch) return {};
  const place = { name: 'spark-local-dir-1', path: SCRATCH };
  const size = quantity(scratch.size);
  if (!scratch.storageClassName)
    return { volume: { ...place, source: { emptyDir: { sizeLimit: size } } }, disk: { 'ephemeral-storage': size } };
  const spec = claimSpec('ReadWriteOnce', scratch.size, scratch.storageClassName);
  return { volume: { ...place, source: { ephemeral: { volumeClaimTemplate: { spec } } } } };
}

/** Where sized scratch is mounted. */
export const SCRATCH = '/var/data/spark-scratch';

const securityContext = {
  allowPrivilegeEscalation: false,
  readOnlyRootFilesystem: true,
  capabilities: { drop: ['ALL'] },
};
const writable = (name: string, path: string): MountedVolume => ({ name, path, source: { emptyDir: {} } });

const FILE_ANNOTATION = 'spark-constructs/';

/** The last volume for a path wins, so that a user can put something else on /tmp. */
function volumesOf(more: readonly MountedVolume[], scratch: MountedVolume | undefined, files: Strings) {
  const all = [writable('tmp', '/tmp'), writable('work-dir', '/opt/spark/work-dir'), ...(scratch ? [scratch] : [])];
  const fieldRef = (file: string) => ({ fieldPath: `metadata.annotations['${FILE_ANNOTATION}${file}']` });
  const items = Object.keys(files).map((path) => ({ path, fieldRef: fieldRef(path) }));
  if (items.length > 0) all.push({ name: 'files', path: FILES, readOnly: true, source: { downwardAPI: { items } } });
  return [...new Map([...all, ...more].map((volume) => [volume.path, volume])).values()];
}

/** The init containers, and Spark's own. All have the same image, variables and mounts. */
function containersOf(workload: Settled, role: Role, extras: PodExtras, disk?: Fields) {
  const { volumes = [], steps = [], container } = extras;
  const { image, conf } = workload;
  const inputs = workload.inputs[role];
  const env = sortedEntries(inputs.env).map(([name, value]) => envVar(name, value));
  const shared = {
    image,
    imagePullPolicy: conf['spark.kubernetes.container.image.pullPolicy'],
    env: unlessEmpty(env),
    envFrom: unlessEmpty(inputs.options.envFrom?.map(envSource)),
    volumeMounts: volumes.map(({ name, path, readOnly, subPath }) => ({ name, mountPath: path, readOnly, subPath })),
    securityContext,
  };
  const cpuLimit = conf[`spark.kubernetes.${role}.limit.cores`];
  const initContainers = steps.map(({ name, args }) => ({
    name,
    ...shared,
    args: ['bash', '-c', scriptOf(name), name, ...args.map(literal)],
    resources: { requests: { cpu: cpuLimit ?? '100m', memory: '512Mi' }, limits: { cpu: cpuLimit, memory: '512Mi' } },
  }));
  const { requests, limits } = container?.resources ?? {};
  const spark = {
    name: containerName(role),
    ...shared,
    ...container,
    env: unlessEmpty([...(container?.env ?? []), ...env]),
    resources: (disk ?? requests) && { requests: { ...disk, ...requests }, limits: { ...disk, ...limits } },
  };
  return { initContainers: unlessEmpty(initContainers), containers: [spark] };
}

function metadataOf({ name, props, conf, inputs }: Settled, role: Role, more: Strings): Fields {
  const { labels, options } = inputs[role];
  const ours = { [WORKLOAD_LABEL]: name, [ROLE_LABEL]: role };
  const port = conf['spark.ui.port'] ?? '4040';
  const scraping = { 'prometheus.io/scrape': 'true', 'prometheus.io/port': port, 'prometheus.io/path': METRICS_PATH };
  return {
    labels: Object.assign({}, labels, ours),
    annotations: unlessEmpty({ ...(role === 'driver' && props.metrics && scraping), ...options.annotations, ...more }),
  };
}

/** Who the pod is, and where it goes. */
function placementOf({ kind, account, user, inputs }: Settled, role: Role): Fields {
  const { options } = inputs[role];
  return {
    serviceAccountName: account.name,
    automountServiceAccountToken: role === 'driver' && kind !== 'history',
    // A Service called "spark-master" or the like would set variables that Spark reads.
    enableServiceLinks: false,
    securityContext: {
      runAsNonRoot: true,
      runAsUser: user,
      runAsGroup: user,
      fsGroup: user,
      fsGroupChangePolicy: 'OnRootMismatch',
      seccompProfile: { type: 'RuntimeDefault' },
    },
    nodeSelector: unlessEmpty(options.nodeSelector),
    tolerations: unlessEmpty(options.tolerations),
    affinity: options.affinity,
    priorityClassName: options.priorityClassName,
    schedulerName: options.schedulerName,
    imagePullSecrets: unlessEmpty(options.imagePullSecrets?.map((secret) => ({ name: nameOf(secret) }))),
  };
}

/** One role's pod template. */
export function podTemplate(workload: Settled, role: Role, extras: PodExtras = {}): Fields {
  const { logDirectory, props, runtime } = workload;
  const inputs = workload.inputs[role];
  const scratch = scratchOf(inputs.options);
  const trust = trustStep(inputs.trust);
  const logging = props.logLevel && logConfig(props.logLevel, runtime, FILES);

  const files = { ...logging?.files, ...extras.files };
  const more = [...(trust?.volumes ?? []), ...(extras.volumes ?? []), ...inputs.volumes];
  const volumes = volumesOf(more, scratch.volume, files);
  const steps = [...(trust ? [trust.step] : []), ...(extras.steps ?? [])];
  if (role === 'driver' && logDirectory) steps.push(logDirectoryStep(workload, logDirectory));

  let pod: Fields = {
    metadata: metadataOf(workload, role, { ...extras.annotations, ...prefixed(FILE_ANNOTATION, files) }),
    spec: {
      volumes: volumes.map(({ name, source }) => ({ name, ...source })),
      ...placementOf(workload, role),
      ...containersOf(workload, role, { volumes, steps, container: extras.container }, scratch.disk),
      ...extras.spec,
    },
  };
  for (const given of [props.podTemplate, props[role]?.podTemplate])
    if (given) pod = overlaid(pod, given, containerName(role));

  const options = [trust?.javaOptions, logging?.javaOptions].filter(Boolean).join(' ');
  if (!options) return pod;
  const java = workload.contents.java ?? Math.min(...runtime.javas);
  const names = [containerName(role), ...steps.map(({ name }) => name)];
  return withJavaOptions(pod, names, { options, java, inConf: setsJavaOptions(workload.conf) });
}
