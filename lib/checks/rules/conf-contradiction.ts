import type { WorkloadSpec } from '../../model';
import { isElastic, isFalse, isTrue, parseSparkSize, parseSparkTime } from '../../spark';
import { rule } from '../rule';
import type { WorkloadView } from '../subjects/view';

type Refuse = (key: string, why: string, fix: string) => void;

function sizes({ conf, typedKeys, hasExecutors }: WorkloadView, refuse: Refuse): void {
  const tasks = 'spark.task.cpus';
  const cores = 'spark.executor.cores';
  if (hasExecutors && Number(conf[tasks] ?? 1) > Number(conf[cores] ?? 1))
    refuse(tasks in conf ? tasks : cores, 'A task needs more cores than an executor has.', 'Raise executor.cores.');
  const offHeap = 'spark.memory.offHeap.enabled';
  const size = 'spark.memory.offHeap.size';
  if (isTrue(conf[offHeap]) && parseSparkSize(conf[size] ?? '0') === 0)
    refuse(offHeap, 'Off-heap memory needs a size.', `Use executor.offHeapMemory, or set ${size}.`);
  for (const key of typedKeys) {
    const resource = /^(spark\.(?:driver|executor)\.resource\.\w+)\.amount$/.exec(key)?.[1];
    if (resource && Number(conf[key]) > 0 && !conf[`${resource}.vendor`])
      refuse(key, 'On Kubernetes, a resource needs a vendor.', `Set ${resource}.vendor, such as nvidia.com.`);
  }
}

function heartbeat({ conf }: WorkloadSpec, refuse: Refuse): void {
  const beat = 'spark.executor.heartbeatInterval';
  const timeout = 'spark.network.timeout';
  if (parseSparkTime(conf[beat] ?? '10s', 'ms') >= parseSparkTime(conf[timeout] ?? '120s', 's'))
    refuse(beat in conf ? beat : timeout, `${beat} must be less than ${timeout}.`, 'Lower the interval.');
}

const KERBEROS = 'spark.kubernetes.kerberos';
const BOTH_OR_NEITHER = [
  ['spark.kerberos.keytab', 'spark.kerberos.principal'],
  [`${KERBEROS}.tokenSecret.name`, `${KERBEROS}.tokenSecret.itemKey`],
] as const;

function authentication({ conf, submitter, keys }: WorkloadView, refuse: Refuse): void {
  const authenticates = isTrue(conf['spark.authenticate'] ?? `${submitter.authenticates}`);
  for (const key of authenticates ? [] : ['spark.network.crypto.enabled', 'spark.authenticate.enableSaslEncryption'])
    if (isTrue(conf[key])) refuse(key, 'Encryption needs authentication.', 'Set spark.authenticate to true.');
  // The rest is checked by the steps that make a driver's pod. The keys of YARN are other names for the first pair.
  if (!submitter.hasOperator || keys.some((key) => /^spark\.yarn\.(keytab|principal)$/.test(key))) return;
  for (const [one, other] of BOTH_OR_NEITHER) {
    const [given, lacking] = one in conf ? [one, other] : [other, one];
    if (given in conf && !(lacking in conf)) refuse(given, `Spark also needs ${lacking}.`, 'Set both keys.');
  }
  const [path, configMap] = [`${KERBEROS}.krb5.path`, `${KERBEROS}.krb5.configMapName`];
  if (path in conf && configMap in conf) refuse(path, `${configMap} is set too.`, 'Keep only the ConfigMap.');
}

const INSTANCES = 'spark.executor.instances';
const DYNAMIC = 'spark.dynamicAllocation';
const TRACKING = `${DYNAMIC}.shuffleTracking.enabled`;
const KEEP_SHUFFLE = ['spark.shuffle.service.enabled', 'spark.storage.decommission.shuffleBlocks.enabled'];

function dynamicAllocation({ conf, runtime }: WorkloadSpec, refuse: Refuse): void {
  for (const key of [`${DYNAMIC}.minExecutors`, `${DYNAMIC}.initialExecutors`, INSTANCES]) {
    if (Number(conf[key] ?? 0) > Number(conf[`${DYNAMIC}.maxExecutors`] ?? Infinity))
      refuse(key, `The value is above ${DYNAMIC}.maxExecutors.`, 'Lower it, or raise the maximum.');
  }
  const untracked = conf[TRACKING] ? isFalse(conf[TRACKING]) : runtime?.tracksShuffle === false;
  if (!untracked || KEEP_SHUFFLE.some((key) => isTrue(conf[key])) || conf['spark.shuffle.sort.io.plugin.class']) return;
  refuse(`${DYNAMIC}.enabled`, 'Dynamic allocation needs shuffle tracking.', `Set ${TRACKING} to true.`);
}

export default rule('error', {
  description: 'Spark refuses this combination of settings.',
  workload(workload, report) {
    const { kind, conf } = workload;
    if (kind === 'history') return;
    const refuse: Refuse = (key, why, fix) => report(key, conf[key], { why, fix });
    for (const part of [sizes, heartbeat, authentication]) part(workload, refuse);
    if (isElastic(conf)) dynamicAllocation(workload, refuse);
    else if (conf[INSTANCES]?.trim() === '0')
      refuse(INSTANCES, 'With no executor, no task ever runs.', 'Ask for at least 1, or use dynamic allocation.');
  },
  pod({ workload: { kind, conf }, role }, report) {
    const key = `spark.${role}.extraJavaOptions`;
    // Options may hold a secret, so they are not shown.
    if (kind !== 'history' && conf[key]?.includes('-Xmx'))
      report(key, undefined, { why: 'Spark refuses -Xmx in Java options.', fix: `Use ${role}.memory.` });
    if (role === 'executor' && conf[key]?.includes('-Dspark'))
      report(key, undefined, { why: 'Spark refuses -Dspark in Java options.', fix: 'Use sparkConf.' });
  },
});
