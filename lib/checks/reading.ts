// Ways to look at a plan. Its pod templates may be of any shape, so none of these trusts one.
import { HADOOP } from '../core/contribution';
import { type Fields, isPlain, rememberLast } from '../core/data';
import { containerName, type Plan, type Role } from '../core/plan';

/** The value if it is a map, and else an empty one. */
export const fieldsIn = (value: unknown): Fields => (isPlain(value) ? value : {});

/** The maps in a list. */
export const itemsIn = (value: unknown): Fields[] => (Array.isArray(value) ? value.filter(isPlain) : []);

/** A scalar as text. */
export const textIn = (value: unknown): string | undefined =>
  ['string', 'number', 'boolean'].includes(typeof value) ? String(value) : undefined;

/** Several checks ask the same of one plan, one after the other. */
function forLastPlan<T>(compute: (plan: Plan) => T): (plan: Plan) => T {
  const remembered = rememberLast<T>();
  return (plan) => remembered([plan], () => compute(plan));
}

const TYPED = /sparkConf|hadoopConf|\.conf\b|\.properties|^manifest/;
const [PER_BUCKET, MOUNT] = [/^spark\.hadoop\.fs\.s3a\.bucket\./, /\.mount\.path$/];

/** A plan's conf keys: all, those that a person typed, those of single buckets, and those that mount a volume. */
export const keysOf = forLastPlan(({ conf, origins }) => {
  const all = Object.keys(conf);
  return {
    all,
    typed: all.filter((key) => TYPED.test(origins[key] ?? '')),
    perBucket: all.filter((key) => PER_BUCKET.test(key)),
    mounts: all.filter((key) => MOUNT.test(key)),
  };
});

/** A role's pod spec. */
export const specOf = (plan: Pick<Plan, 'pods'>, role: Role) => fieldsIn(plan.pods[role]?.spec);

/** Spark's container in a role's pod. */
export function containerOf(plan: Pick<Plan, 'pods'>, role: Role): Fields {
  const containers = itemsIn(specOf(plan, role).containers);
  return containers.find(({ name }) => name === containerName(role)) ?? containers[0] ?? {};
}

/** Whether a role's pods have a variable. Undefined where a whole Secret or ConfigMap could bring it. */
export function hasVariable(plan: Pick<Plan, 'conf' | 'pods'>, role: Role, name: string): boolean | undefined {
  const { env, envFrom } = containerOf(plan, role);
  const keys = [
    role === 'driver' ? 'spark.kubernetes.driverEnv.' : 'spark.executorEnv.',
    `spark.kubernetes.${role}.secretKeyRef.`,
  ];
  if (itemsIn(env).some((entry) => entry.name === name) || keys.some((prefix) => prefix + name in plan.conf))
    return true;
  return itemsIn(envFrom).length > 0 ? undefined : false;
}

/** A volume as one role has it mounted. */
export interface Mounted {
  readonly name: string;
  readonly path: string;
  /** As in a pod spec: `emptyDir`, `persistentVolumeClaim`. Undefined if no volume has the name. */
  readonly kind?: string;
  readonly claim?: string;
}

function readMounts(plan: Plan, role: Role): Mounted[] {
  const volumes = itemsIn(specOf(plan, role).volumes);
  const mounts = itemsIn(containerOf(plan, role).volumeMounts).map(({ name, mountPath }): Mounted => {
    const volume = volumes.find((candidate) => candidate.name === name);
    const kind = volume && (Object.keys(volume).find((field) => field !== 'name') ?? 'emptyDir');
    return {
      name: textIn(name) ?? '',
      path: textIn(mountPath) ?? '',
      kind,
      claim: textIn(fieldsIn(volume?.persistentVolumeClaim).claimName),
    };
  });
  const prefix = `spark.kubernetes.${role}.volumes.`;
  for (const key of keysOf(plan).mounts) {
    if (!key.startsWith(prefix)) continue;
    const [kind = '', name = ''] = key.slice(prefix.length).split('.');
    const claim = plan.conf[`${prefix}${kind}.${name}.options.claimName`];
    const eachOwn = claim === 'OnDemand' || claim?.includes('SPARK_EXECUTOR_ID');
    mounts.push({ name, path: plan.conf[key] ?? '', ...(eachOwn ? { kind: 'ephemeral' } : { kind, claim }) });
  }
  return mounts;
}

const allMounts = forLastPlan((plan) => ({
  driver: readMounts(plan, 'driver'),
  executor: readMounts(plan, 'executor'),
}));

/** What a role mounts, through its template or through Spark's own keys. */
export const mountsOf = (plan: Plan, role: Role) => allMounts(plan)[role];

/** The innermost mount that holds a path. */
export function mountAt(plan: Plan, role: Role, path: string): Mounted | undefined {
  return mountsOf(plan, role)
    .filter((mount) => `${path}/`.startsWith(mount.path.replace(/\/*$/, '/')))
    .sort((a, b) => b.path.length - a.path.length)[0];
}

/** Whether other pods can see what is written to a mount. */
export function isShared(mount: Mounted | undefined): boolean {
  return (
    mount?.kind !== undefined &&
    !['emptyDir', 'ephemeral', 'secret', 'configMap', 'projected', 'downwardAPI'].includes(mount.kind)
  );
}

/** The conf entries of one S3A option: for all buckets, and for single ones. */
export function s3aEntries(plan: Plan, option: string): [key: string, value: string][] {
  const general = `${HADOOP}fs.s3a.${option}`;
  const keys = [
    ...(general in plan.conf ? [general] : []),
    ...keysOf(plan).perBucket.filter((key) => key.endsWith(`.${option}`)),
  ];
  return keys.map((key) => [key, plan.conf[key]?.trim() ?? '']);
}

/** The Maven coordinates that a job has or downloads. */
export function packagesOf({ conf, contents }: Plan): string[] {
  return [...(contents?.packages ?? []), ...(conf['spark.jars.packages']?.split(',') ?? [])];
}
