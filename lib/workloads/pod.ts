// The pod template of a driver, an executor or a server. All pod settings go through it, so no webhook is needed.
import type { MountedVolume } from '../core/contribution';
import { type Fields, sortedEntries, type Strings, unlessEmpty } from '../core/data';
import { containerName, type Role } from '../core/plan';
import { nameOf } from '../core/references';
import { quantity } from '../core/units';
import { type InitStep, logDirectoryStep, scriptOf, trustStep } from './init-steps';
import { setsJavaOptions, withJavaOptions } from './java-options';
import { logConfig } from './logging';
import { envSource, envVar, literal } from './pod-inputs';
import { overlaid } from './pod-overlay';
import type { DriverOptions } from './props';
import type { Resolved } from './resolve';
import { METRICS_PATH } from './settings';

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
  const [size, place] = [quantity(scratch.size), { name: 'spark-local-dir-1', path: SCRATCH }];
  const { storageClassName } = scratch;
  if (!storageClassName)
    return { volume: { ...place, source: { emptyDir: { sizeLimit: size } } }, disk: { 'ephemeral-storage': size } };
  const spec = { accessModes: ['ReadWriteOnce'], storageClassName, resources: { requests: { storage: size } } };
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

/** One role's pod template. `account` is the name of its service account. */
export function podTemplate(workload: Resolved, role: Role, account: string, extras: PodExtras = {}): Fields {
  const { image, contributions, logDirectory, props, conf } = workload;
  const inputs = workload.inputs[role];
  const { options } = inputs;
  const isDriver = role === 'driver';
  const scratch = scratchOf(options);
  const trust = trustStep(contributions.flatMap((part) => part.trust ?? []));
  const logging = props.logLevel && logConfig(props.logLevel, workload.runtime, FILES);

  const files = { ...logging?.files, ...extras.files };
  const annotationOf = (file: string) => `spark-constructs/${file}`;
  const items = Object.keys(files).map((path) => ({
    path,
    fieldRef: { fieldPath: `metadata.annotations['${annotationOf(path)}']` },
  }));
  const all = [
    writable('tmp', '/tmp'),
    writable('work-dir', '/opt/spark/work-dir'),
    ...(scratch.volume ? [scratch.volume] : []),
    ...(items.length > 0 ? [{ name: 'files', path: FILES, readOnly: true, source: { downwardAPI: { items } } }] : []),
    ...(trust?.volumes ?? []),
    ...(extras.volumes ?? []),
    ...inputs.volumes,
  ];
  // The last volume for a path wins, so that a user can put something else on /tmp.
  const volumes = [...new Map(all.map((volume) => [volume.path, volume])).values()];

  const env = sortedEntries(inputs.env).map(([name, value]) => envVar(name, value));
  const shared = {
    image: image._reference(),
    imagePullPolicy: conf['spark.kubernetes.container.image.pullPolicy'],
    env: unlessEmpty(env),
    envFrom: unlessEmpty(options.envFrom?.map(envSource)),
    volumeMounts: volumes.map(({ name, path, readOnly, subPath }) => ({ name, mountPath: path, readOnly, subPath })),
    securityContext,
  };

  const steps = [
    ...(trust ? [trust.step] : []),
    ...(extras.steps ?? []),
    ...(isDriver && logDirectory ? [logDirectoryStep(workload, logDirectory)] : []),
  ];
  const cpuLimit = conf[`spark.kubernetes.${role}.limit.cores`];
  const initContainers = steps.map(({ name, args }) => ({
    name,
    ...shared,
    args: ['bash', '-c', scriptOf(name), name, ...args.map(literal)],
    resources: { requests: { cpu: cpuLimit ?? '100m', memory: '512Mi' }, limits: { cpu: cpuLimit, memory: '512Mi' } },
  }));
  const { requests, limits } = extras.container?.resources ?? {};
  const container = {
    name: containerName(role),
    ...shared,
    ...extras.container,
    env: unlessEmpty([...(extras.container?.env ?? []), ...env]),
    resources: (scratch.disk ?? requests) && {
      requests: { ...scratch.disk, ...requests },
      limits: { ...scratch.disk, ...limits },
    },
  };

  const scraping = {
    'prometheus.io/scrape': 'true',
    'prometheus.io/port': conf['spark.ui.port'] ?? '4040',
    'prometheus.io/path': METRICS_PATH,
  };
  const user = image._user;
  const template = {
    metadata: {
      labels: Object.assign({}, ...contributions.map(({ podLabels }) => podLabels), options.labels, {
        [WORKLOAD_LABEL]: workload.name,
        [ROLE_LABEL]: role,
      }) as Strings,
      annotations: unlessEmpty({
        ...(isDriver && props.metrics && scraping),
        ...options.annotations,
        ...extras.annotations,
        ...Object.fromEntries(Object.entries(files).map(([file, text]) => [annotationOf(file), text])),
      }),
    },
    spec: {
      serviceAccountName: account,
      automountServiceAccountToken: isDriver && workload.kind !== 'history',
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
      initContainers: unlessEmpty(initContainers),
      containers: [container],
      volumes: volumes.map(({ name, source }) => ({ name, ...source })),
      ...extras.spec,
    },
  };
  const pod = [props.podTemplate, props[role]?.podTemplate].reduce<Fields>(
    (result, given) => (given ? overlaid(result, given, container.name) : result),
    template,
  );
  const javaOptions = [trust?.javaOptions, logging?.javaOptions].filter(Boolean).join(' ');
  if (!javaOptions) return pod;
  return withJavaOptions(pod, [container.name, ...steps.map(({ name }) => name)], {
    options: javaOptions,
    java: image._contents().java ?? Math.min(...workload.runtime.javas),
    inConf: setsJavaOptions(conf),
  });
}
