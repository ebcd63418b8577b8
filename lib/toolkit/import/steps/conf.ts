// From conf to the props that stand for it.
import { type Role, ROLES, type Strings } from '../../../model';
import { accountKey, DEPENDENCIES, HADOOP, isElastic, isTrue, parseSparkSize } from '../../../spark';
import type { Draft } from '../draft';

/** Keys that the submitter sets, or that only another cluster manager reads. */
const NOT_CARRIED: readonly (readonly [RegExp, string])[] = [
  [
    /^spark\.(submit\.deployMode|kubernetes\.(namespace|context|\w+\.podTemplateContainerName))$/,
    'the submitter sets it',
  ],
  [/^spark\.kubernetes\.authenticate\.submission\./, 'the job is submitted from inside the cluster'],
  [/^spark\.(yarn|mesos)\./, 'Kubernetes does not read it'],
  [/^spark\.kubernetes\.pyspark\.pythonVersion$/, 'Spark 3.1 and later have only Python 3'],
];

const whole = (text: string) => (/^\d+$/.test(text) ? Number(text) : undefined);
const cpu = (text: string) => (/^[\d.]+$/.test(text) ? Number(text) : text);

function size(text: string, bareUnit = 'm'): string | undefined {
  const mebibytes = parseSparkSize(text, bareUnit);
  if (!mebibytes || !Number.isInteger(mebibytes)) return undefined;
  return mebibytes % 1024 === 0 ? `${mebibytes / 1024}g` : `${mebibytes}m`;
}

const listOf = (text: string) => text.split(',').flatMap((item) => item.trim() || []);

/** Spark and Kubernetes fill in parts of such text, and a prop would pass it on as typed. */
const asTyped = (text: string) => (/\$[$(]|\{\{/.test(text) ? undefined : text);

function secretKeyIn(text: string) {
  const [secret, key] = text.split(':');
  return { secret, key };
}

type Row = readonly [key: string, path: readonly string[], convert: (text: string) => unknown];

/** A key that ends in a dot leads those of a map. */
const rowsOf = (role: Role): Row[] => [
  [`spark.${role}.cores`, [role, 'cores'], whole],
  [`spark.kubernetes.${role}.request.cores`, [role, 'cpuRequest'], cpu],
  [`spark.kubernetes.${role}.limit.cores`, [role, 'cpuLimit'], cpu],
  [`spark.${role}.memory`, [role, 'memory'], size],
  [`spark.${role}.memoryOverhead`, [role, 'memoryOverhead'], size],
  [
    `spark.${role}.extraJavaOptions`,
    [role, 'javaOptions'],
    (text) => (/["'\\${]/.test(text) ? undefined : text.trim().split(/\s+/)),
  ],
  [`spark.kubernetes.${role}.label.`, [role, 'labels'], asTyped],
  [`spark.kubernetes.${role}.annotation.`, [role, 'annotations'], asTyped],
  [`spark.kubernetes.${role}.node.selector.`, [role, 'nodeSelector'], String],
  [`spark.kubernetes.${role}.secretKeyRef.`, [role, 'env'], secretKeyIn],
  [role === 'driver' ? 'spark.kubernetes.driverEnv.' : 'spark.executorEnv.', [role, 'env'], asTyped],
];

const ROWS: readonly Row[] = [
  ['spark.executor.instances', ['executor', 'instances'], whole],
  ['spark.yarn.appMasterEnv.', ['driver', 'env'], asTyped],
  ...ROLES.flatMap(rowsOf),
  ['spark.executor.pyspark.memory', ['executor', 'pysparkMemory'], size],
  ['spark.kubernetes.node.selector.', ['nodeSelector'], String],
  ['spark.kubernetes.container.image.pullPolicy', ['imagePullPolicy'], String],
  ['spark.kubernetes.container.image.pullSecrets', ['imagePullSecrets'], listOf],
  ['spark.sql.warehouse.dir', ['warehouse'], (text) => (text.includes('://') ? text : undefined)],
  ...DEPENDENCIES.map(({ key, prop }): Row => [key, [prop], listOf]),
];

function liftExecutors(draft: Draft, conf: Strings): void {
  const offHeap = ['enabled', 'size'].map((name) => `spark.memory.offHeap.${name}`);
  if (isTrue(conf['spark.memory.offHeap.enabled']))
    draft.lift(offHeap, ['executor', 'offHeapMemory'], size(conf['spark.memory.offHeap.size'] ?? '', 'b'));
  const keys = ['enabled', 'minExecutors', 'maxExecutors'].map((name) => `spark.dynamicAllocation.${name}`);
  const [, min, max] = keys.map((key) => conf[key] && Number(conf[key]));
  if (isElastic(conf)) draft.lift(keys, ['executor', 'dynamicAllocation'], { min, max });
}

/** The pods keep their account, which a cloud identity and its rights may hang on. */
function liftAccount(draft: Draft): void {
  const [driver, executor] = ROLES.map(
    (role) => draft.take(accountKey(role), 'kept', 'serviceAccount') ?? draft.pods[role]?.spec?.serviceAccountName,
  );
  if (!driver && draft.image.reference === undefined) return;
  if (!draft.set(['serviceAccount'], driver ?? 'default'))
    return draft.note('the service account', 'left out', 'its name is not valid, so the job gets its own', true);
  draft.set(['rbac'], false);
  for (const role of ROLES) {
    const serviceAccountName = role === 'executor' && executor !== driver ? executor : undefined;
    draft.pods[role] = { ...draft.pods[role], spec: { ...draft.pods[role]?.spec, serviceAccountName } };
  }
}

/** Makes props of the keys that have one. */
export function liftConf(draft: Draft): void {
  for (const [start, path, convert] of ROWS) {
    for (const [key, text] of Object.entries(draft.conf)) {
      if (key === start) draft.lift([key], path, convert(text));
      else if (start.endsWith('.') && key.startsWith(start))
        draft.lift([key], [...path, key.slice(start.length)], convert(text));
    }
  }
  liftExecutors(draft, draft.conf);
  liftAccount(draft);
  if (draft.props.submitter === 'sparkSubmit' || draft.conf['spark.master']?.startsWith('k8s:'))
    draft.take('spark.master', 'changed', 'the job runs in the cluster that it is deployed to');
  if (draft.conf['spark.app.name'] === draft.name)
    draft.take('spark.app.name', 'left out', "the job's name says the same");
  for (const key in draft.conf) {
    const [, why] = NOT_CARRIED.find(([pattern]) => pattern.test(key)) ?? [];
    if (why) draft.take(key, 'left out', why);
  }
}

/** Puts the keys that are left into `sparkConf` and `hadoopConf`. */
export function keepConf(draft: Draft): void {
  for (const [key, text] of Object.entries(draft.conf)) {
    const path = key.startsWith(HADOOP) ? ['hadoopConf', key.slice(HADOOP.length)] : ['sparkConf', key];
    const isBare = /^(true|false|0|[1-9]\d{0,14})$/.test(text);
    if (draft.set(path, isBare ? JSON.parse(text) : text)) draft.take(key, 'kept', path[0] ?? '');
    else draft.take(key, 'left out', 'it is not a valid key', true);
  }
}
