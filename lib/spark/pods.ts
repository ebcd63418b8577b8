// A pod as Spark makes it from a template and conf.
import {
  type Container,
  containerName,
  type PodSpec,
  type PodTemplate,
  type Role,
  type Strings,
  type WorkloadSpec,
} from '../model';

/** All of a pod's containers, in the order in which they start. */
export const containersIn = ({ initContainers = [], containers = [] }: PodSpec = {}) => [
  ...initContainers,
  ...containers,
];

/** Spark's container in a role's pod. */
export function containerOf({ pods }: Pick<WorkloadSpec, 'pods'>, role: Role): Container {
  const containers = pods[role]?.spec?.containers ?? [];
  return containers.find(({ name }) => name === containerName(role)) ?? containers[0] ?? {};
}

/** Tells whether a role's pods have a variable. It gives undefined where a whole Secret or ConfigMap could bring it. */
export function variablesOf(
  workload: Pick<WorkloadSpec, 'conf' | 'pods'>,
  role: Role,
): (name: string) => boolean | undefined {
  const { env = [], envFrom = [] } = containerOf(workload, role);
  const names = new Set(env.map(({ name }) => name));
  const otherwise = envFrom.length > 0 ? undefined : false;
  const prefixes = [
    role === 'driver' ? 'spark.kubernetes.driverEnv.' : 'spark.executorEnv.',
    `spark.kubernetes.${role}.secretKeyRef.`,
  ];
  return (name) => names.has(name) || prefixes.some((prefix) => prefix + name in workload.conf) || otherwise;
}

/** A volume as one role has it mounted. */
export interface Mounted {
  readonly name: string;
  readonly path: string;
  /** As in a pod spec: `emptyDir`, `persistentVolumeClaim`. Undefined if no volume has the name. */
  readonly kind?: string;
  readonly claim?: string;
  readonly subPath?: string;
}

/** What a role mounts, through its template or through Spark's own keys. */
export function mountsOf(workload: Pick<WorkloadSpec, 'pods' | 'conf'>, role: Role): Mounted[] {
  const volumes = new Map(workload.pods[role]?.spec?.volumes?.map((volume) => [volume.name, volume]));
  const { volumeMounts = [] } = containerOf(workload, role);
  const mounts = volumeMounts.map(({ name = '', mountPath: path = '', subPath }): Mounted => {
    const volume = volumes.get(name);
    const kind = volume && (Object.keys(volume).find((field) => field !== 'name') ?? 'emptyDir');
    return { name, path, kind, claim: volume?.persistentVolumeClaim?.claimName, subPath };
  });
  const prefix = `spark.kubernetes.${role}.volumes.`;
  for (const key in workload.conf) {
    if (!key.startsWith(prefix) || !key.endsWith('.mount.path')) continue;
    const [kind = '', name = ''] = key.slice(prefix.length).split('.');
    const claim = workload.conf[`${prefix}${kind}.${name}.options.claimName`];
    const eachOwn = claim === 'OnDemand' || claim?.includes('SPARK_EXECUTOR_ID');
    mounts.push({ name, path: workload.conf[key] ?? '', ...(eachOwn ? { kind: 'ephemeral' } : { kind, claim }) });
  }
  return mounts;
}

/** The kinds of volume that Spark's own keys can make, each with the options that it needs. */
export const CONF_VOLUMES: ReadonlyMap<string, readonly string[]> = new Map([
  ['emptyDir', []],
  ['hostPath', ['path']],
  ['nfs', ['path', 'server']],
  ['persistentVolumeClaim', ['claimName']],
]);

/** Spark takes each mount whose name starts so as a local directory, and then ignores `spark.local.dir`. */
export const LOCAL_DIR_VOLUME = 'spark-local-dir-';

/** Whether a mount is one of those. */
export const isLocalDir = ({ name }: Mounted) => name.startsWith(LOCAL_DIR_VOLUME);

/** Whether conf has the driver make a PVC for each executor. */
export function makesClaims(conf: Strings): boolean {
  return Object.keys(conf).some((key) => key.endsWith('.options.claimName') && conf[key] === 'OnDemand');
}

/** A template in which Spark's container, which conf may name, is the first. */
export function withSparkFirst(template: PodTemplate, name: string | undefined): PodTemplate {
  const { containers = [] } = template.spec ?? {};
  const own = containers.find((one) => one.name === name) ?? containers[0] ?? {};
  return { ...template, spec: { ...template.spec, containers: [own, ...containers.filter((one) => one !== own)] } };
}
