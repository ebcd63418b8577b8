// The pod template of a driver, an executor or a server. All pod settings go through it, so no webhook is needed.
import { type EnvValue, HADOOP, type MountedVolume } from '../core/contribution';
import { type Fields, isPlain, mapValues, sortedEntries, type Strings, unlessEmpty } from '../core/data';
import { digest } from '../core/names';
import { containerName, type Role } from '../core/plan';
import { nameOf } from '../core/references';
import { derive } from '../core/tokens';
import { quantity } from '../core/units';
import { merged } from './defaults';
import { logConfig, trustStep } from './jvm';
import type { DriverOptions, Mount, SecretOrConfigMap } from './props';
import type { Resolved } from './resolve';
import { METRICS_PATH } from './settings';

/** The label that every pod of one workload has. Selectors use it, so it must never change. */
export const WORKLOAD_LABEL = 'spark-constructs/workload';
/** The label that tells a workload's own pod from its executors. */
export const ROLE_LABEL = 'spark-constructs/role';

/** Where the files of `PodExtras.files` are. */
export const FILES = '/etc/spark-constructs';

/** A command that runs in the image before Spark does, with the same environment and mounts. */
export interface InitStep {
  readonly name: string;
  readonly script: string;
  /** What the script gets as `$@`. */
  readonly args?: readonly string[];
}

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

/** Text that Kubernetes hands on as it is, where it would expand `$(NAME)` and halve `$$`. */
export function literal(text: string): string {
  return derive(text, (known) => known.replace(/\$(?=[$(])/g, '$$$$'));
}

/** A role's options over those of the workload. */
export function optionsOf({ props }: Resolved, role: Role): DriverOptions {
  return props[role] ? merged<DriverOptions>(props, props[role]) : props;
}

/** Every variable of a role's pods. */
export function envOf(workload: Resolved, role: Role): Record<string, EnvValue> {
  const all = [...workload.contributions.map(({ env }) => env), optionsOf(workload, role).env];
  return Object.assign({}, ...all.map((env) => env && mapValues(env, (value) => value))) as Record<string, EnvValue>;
}

/** Every volume that a role's pods get from props and stores. */
export function volumesOf(workload: Resolved, role: Role): MountedVolume[] {
  const mounts = sortedEntries(optionsOf(workload, role).mounts ?? {}).map(([path, mount]) => volumeFor(path, mount));
  return [...workload.contributions.flatMap(({ volumes = [] }) => volumes), ...mounts];
}

function volumeFor(path: string, mount: Mount): MountedVolume {
  const place = { name: `mount-${derive(path, digest)}`, path };
  if ('volume' in mount) return { ...place, source: mount.volume, readOnly: mount.readOnly };
  if ('claim' in mount) {
    const { claim, ...options } = mount;
    return { ...place, ...options, from: claim, source: { persistentVolumeClaim: { claimName: nameOf(claim) } } };
  }
  return 'secret' in mount
    ? { ...place, readOnly: true, from: mount.secret, source: { secret: { secretName: nameOf(mount.secret) } } }
    : { ...place, readOnly: true, from: mount.configMap, source: { configMap: { name: nameOf(mount.configMap) } } };
}

function envVar(name: string, value: EnvValue): Fields {
  if (typeof value === 'string') return { name, value: literal(value) };
  const [field, from] = 'secret' in value ? ['secretKeyRef', value.secret] : ['configMapKeyRef', value.configMap];
  return { name, valueFrom: { [field]: { name: nameOf(from), key: value.key } } };
}

const envSource = (source: SecretOrConfigMap) =>
  'secret' in source
    ? { secretRef: { name: nameOf(source.secret) } }
    : { configMapRef: { name: nameOf(source.configMap) } };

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

/** Spark refuses a log directory that does not exist, and on an object store an empty one does not. */
function logDirectoryStep({ conf }: Resolved, directory: string): InitStep {
  const keys = Object.keys(conf)
    .filter((key) => key.startsWith(HADOOP) && !key.includes('committer'))
    .sort();
  return {
    name: 'create-log-directory',
    // FsShell insists on a core-site.xml. This one comes last on the class path, so an image's own wins.
    script: `fallback=$(mktemp -d) && echo '<configuration/>' >"$fallback/core-site.xml"
export SPARK_DIST_CLASSPATH=\${SPARK_DIST_CLASSPATH:+$SPARK_DIST_CLASSPATH:}$fallback SPARK_DRIVER_MEMORY=256m
exec "\${SPARK_HOME:-/opt/spark}/bin/spark-class" org.apache.hadoop.fs.FsShell "$@"`,
    args: [...keys.flatMap((key) => ['-D', `${key.slice(HADOOP.length)}=${conf[key]}`]), '-mkdir', '-p', directory],
  };
}

const securityContext = {
  allowPrivilegeEscalation: false,
  readOnlyRootFilesystem: true,
  capabilities: { drop: ['ALL'] },
};
const writable = (name: string, path: string): MountedVolume => ({ name, path, source: { emptyDir: {} } });

/** One role's pod template. `account` is the name of its service account. */
export function podTemplate(workload: Resolved, role: Role, account: string, extras: PodExtras = {}): Fields {
  const { image, contributions, logDirectory, props, conf } = workload;
  const options = optionsOf(workload, role);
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
    ...volumesOf(workload, role),
  ];
  // The last volume for a path wins, so that a user can put something else on /tmp.
  const volumes = [...new Map(all.map((volume) => [volume.path, volume])).values()];

  const variables = envOf(workload, role);
  const javaOptions = [trust?.javaOptions, logging?.javaOptions].filter(Boolean);
  if (javaOptions.length > 0) {
    const given = variables.JAVA_TOOL_OPTIONS;
    variables.JAVA_TOOL_OPTIONS = typeof given === 'object' ? given : [...javaOptions, given ?? []].flat().join(' ');
  }
  const env = sortedEntries(variables).map(([name, value]) => envVar(name, value));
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
  const initContainers = steps.map(({ name, script, args = [] }) => ({
    name,
    ...shared,
    args: ['bash', '-c', script, name, ...args.map(literal)],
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
  return [props.podTemplate, props[role]?.podTemplate].reduce<Fields>(
    (result, given) => (given ? (overlay(result, aimedAt(given, container.name)) as Fields) : result),
    template,
  );
}

/** Gives Spark's container its name, however the user called it. */
function aimedAt(template: Fields, name: string): Fields {
  const { spec } = template;
  if (!isPlain(spec) || !Array.isArray(spec.containers)) return template;
  const containers = spec.containers.map((entry: unknown) =>
    isPlain(entry) && !entry.image ? { ...entry, name } : entry,
  );
  return { ...template, spec: { ...spec, containers } };
}

/** Lists whose items replace those of the same key. Other lists of objects are joined, and lists of text replaced. */
const KEYS: Strings = {
  env: 'name',
  volumes: 'name',
  volumeMounts: 'mountPath',
  containers: 'name',
  initContainers: 'name',
};

function overlay(base: unknown, over: unknown, field = ''): unknown {
  if (isPlain(base) && isPlain(over))
    return { ...base, ...mapValues(over, (value, name) => overlay(base[name], value, name)) };
  if (!Array.isArray(base) || !Array.isArray(over) || !over.every(isPlain) || over.length === 0) return over;
  const [key, result] = [KEYS[field], [...(base as Fields[])]];
  for (const item of over) {
    const index = key ? result.findIndex((other) => other[key] === item[key]) : -1;
    if (index < 0) result.push(item);
    else result[index] = /containers$/i.test(field) ? (overlay(result[index], item) as Fields) : item;
  }
  return result;
}
