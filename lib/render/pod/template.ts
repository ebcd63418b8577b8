// The pod template of a driver, an executor or a server. All pod settings go through it, so no webhook is needed.
import {
  containerName,
  type Fields,
  FILE_PREFIX,
  literal,
  MARKS,
  type MountedVolume,
  nameOf,
  POD_FILES,
  type PodTemplate,
  prefixed,
  type Resolved,
  type Role,
  type Settled,
  sortedEntries,
  type Strings,
  unlessEmpty,
} from '../../model';
import { seconds } from '../../model/units';
import { METRICS_PATH } from '../../spark';
import { disksOf, gpuScript } from './disks';
import { envSource, envVar } from './env';
import { type InitStep, logDirectoryStep, scriptOf, trustStep } from './init-steps';
import { setsJavaOptions, withJavaOptions } from './java-options';
import { withLocalDirs } from './local-dirs';
import { logConfig } from './logging';
import { overlaid } from './overlay';

/** The labels of a workload's own pod, or of its executors. */
export function selectorOf({ name }: Resolved, role: Role): Strings {
  return { [MARKS.workload]: name, [MARKS.role]: role };
}

/** What a renderer adds to a pod. */
export interface PodExtras {
  /** Fields of Spark's container. */
  readonly container?: Fields & {
    readonly env?: readonly Fields[];
    readonly resources?: Readonly<Record<string, Fields>>;
  };
  readonly spec?: Fields;
  /** The user's own win over these. */
  readonly annotations?: Strings;
  readonly sidecars?: readonly Fields[];
  readonly volumes?: readonly MountedVolume[];
  readonly steps?: readonly InitStep[];
  /** Small files by name. They travel as annotations, so they change with the pod and need no other object. */
  readonly files?: Strings;
}

/** What every container of ours has, to pass the `restricted` standard. */
export const securityContext = {
  allowPrivilegeEscalation: false,
  readOnlyRootFilesystem: true,
  capabilities: { drop: ['ALL'] },
};

/** The init containers, and Spark's own. All have the same image, variables and mounts. */
function containersOf(
  workload: Settled,
  role: Role,
  extras: PodExtras,
  { volumes, disk, workingDir }: ReturnType<typeof disksOf>,
) {
  const { steps = [], container, sidecars = [] } = extras;
  const { image, conf } = workload;
  const inputs = workload.inputs[role];
  const env = sortedEntries(inputs.env).map(([name, value]) => envVar(name, value));
  const shared = {
    image,
    imagePullPolicy: conf['spark.kubernetes.container.image.pullPolicy'],
    env: unlessEmpty(env),
    envFrom: unlessEmpty(inputs.options.envFrom?.map(envSource)),
    volumeMounts: volumes.map(({ name, path, readOnly, subPath }) => ({ name, mountPath: path, readOnly, subPath })),
    workingDir,
    securityContext,
  };
  const cpuLimit = conf[`spark.kubernetes.${role}.limit.cores`];
  const initContainers = steps.map(({ name, args, env: own = [] }) => ({
    name,
    ...shared,
    env: unlessEmpty([...own, ...env]),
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
  return { initContainers: unlessEmpty(initContainers), containers: [spark, ...sidecars] };
}

function podMetadata(workload: Settled, role: Role, more: Strings | undefined, files: Strings): Fields {
  const { props, conf, inputs } = workload;
  const { labels, options } = inputs[role];
  const port = conf['spark.ui.port'] ?? '4040';
  const scraping = { 'prometheus.io/scrape': 'true', 'prometheus.io/port': port, 'prometheus.io/path': METRICS_PATH };
  const annotations = role === 'driver' && props.metrics ? scraping : {};
  return {
    labels: Object.assign({}, labels, selectorOf(workload, role)),
    annotations: unlessEmpty(Object.assign(annotations, more, options.annotations, prefixed(FILE_PREFIX, files))),
  };
}

/** Who the pod is, and where it goes. */
function placementOf({ kind, account, user: ofImage, inputs, props }: Settled, role: Role): Fields {
  const { options } = inputs[role];
  const user = props.openShift ? undefined : ofImage;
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
    terminationGracePeriodSeconds: options.terminationGracePeriod && seconds(options.terminationGracePeriod),
    imagePullSecrets: unlessEmpty(options.imagePullSecrets?.map((secret) => ({ name: nameOf(secret) }))),
  };
}

/** One role's pod template. */
export function podTemplate(workload: Settled, role: Role, extras: PodExtras = {}): PodTemplate {
  const { logDirectory, props, runtime } = workload;
  const inputs = workload.inputs[role];
  const trust = trustStep(inputs.trust);
  const logging = props.logLevel && logConfig(props.logLevel, runtime, POD_FILES);

  const files = { ...logging?.files, ...gpuScript(workload.conf, role), ...extras.files };
  const disks = disksOf(workload, role, [...(trust?.volumes ?? []), ...(extras.volumes ?? [])], files);
  const steps = [...disks.steps, ...(trust ? [trust.step] : []), ...(extras.steps ?? [])];
  if (role === 'driver' && logDirectory) steps.push(logDirectoryStep(workload, logDirectory));

  let pod = {
    metadata: podMetadata(workload, role, extras.annotations, files),
    spec: {
      volumes: disks.volumes.map(({ name, source }) => ({ name, ...source })),
      ...placementOf(workload, role),
      ...containersOf(workload, role, { steps, container: extras.container, sidecars: extras.sidecars }, disks),
      ...extras.spec,
    },
  } as PodTemplate;
  for (const given of inputs.templates) {
    // Services and policies select the pods by these labels, so no template can take them away.
    pod = overlaid(overlaid(pod, given, role), { metadata: { labels: selectorOf(workload, role) } }, role);
  }
  if (workload.kind !== 'history') pod = withLocalDirs(pod, workload, role);

  const options = [trust?.javaOptions, logging?.javaOptions].filter(Boolean).join(' ');
  if (!options) return pod;
  const java = workload.contents.java ?? Math.min(...runtime.javas);
  const names = [containerName(role), ...steps.map(({ name }) => name)];
  return withJavaOptions(pod, names, { options, java, inConf: setsJavaOptions(workload.conf) });
}
