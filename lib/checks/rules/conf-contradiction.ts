import type { WorkloadSpec } from '../../model';
import { isFalse, isTrue, parseSparkSize, parseSparkTime } from '../../spark';
import { rule } from '../rule';
import type { WorkloadView } from '../subjects/view';

type Refuse = (key: string, reason: string, instead: string) => void;

function sizes({ conf, typedKeys, hasExecutors }: WorkloadView, refuse: Refuse): void {
  const tasks = 'spark.task.cpus';
  const cores = 'spark.executor.cores';
  if (hasExecutors && Number(conf[tasks] ?? 1) > Number(conf[cores] ?? 1))
    refuse(tasks in conf ? tasks : cores, 'A task needs more cores than an executor has', 'Raise executor.cores');
  const offHeap = 'spark.memory.offHeap.enabled';
  const size = 'spark.memory.offHeap.size';
  if (isTrue(conf[offHeap]) && parseSparkSize(conf[size] ?? '0') === 0)
    refuse(offHeap, 'Spark refuses off-heap memory of no size', `Use executor.offHeapMemory, or set ${size}`);
  for (const key of typedKeys) {
    const resource = /^(spark\.(?:driver|executor)\.resource\.\w+)\.amount$/.exec(key)?.[1];
    if (resource && Number(conf[key]) > 0 && !conf[`${resource}.vendor`])
      refuse(key, 'On Kubernetes, Spark refuses a resource with no vendor', `Set ${resource}.vendor, as nvidia.com`);
  }
}

function heartbeat({ conf }: WorkloadSpec, refuse: Refuse): void {
  const beat = 'spark.executor.heartbeatInterval';
  const timeout = 'spark.network.timeout';
  const reason = `Spark refuses a ${beat} that is not below ${timeout}`;
  if (parseSparkTime(conf[beat] ?? '10s', 'ms') >= parseSparkTime(conf[timeout] ?? '120s', 's'))
    refuse(beat in conf ? beat : timeout, reason, 'Keep the interval far below the timeout');
}

const KERBEROS = 'spark.kubernetes.kerberos';
const BOTH_OR_NEITHER = [
  ['spark.kerberos.keytab', 'spark.kerberos.principal'],
  [`${KERBEROS}.tokenSecret.name`, `${KERBEROS}.tokenSecret.itemKey`],
] as const;

function logins({ conf, submitter, keys }: WorkloadView, refuse: Refuse): void {
  const authenticates = isTrue(conf['spark.authenticate'] ?? `${submitter.authenticates}`);
  for (const key of authenticates ? [] : ['spark.network.crypto.enabled', 'spark.authenticate.enableSaslEncryption'])
    if (isTrue(conf[key]))
      refuse(key, 'Spark refuses encryption without authentication', 'Set spark.authenticate to true');

  // The rest is checked by the steps that make a driver's pod. The keys of YARN are other names for the first pair.
  if (!submitter.hasOperator || keys.some((key) => /^spark\.yarn\.(keytab|principal)$/.test(key))) return;
  for (const [one, other] of BOTH_OR_NEITHER) {
    const [given, lacking] = one in conf ? [one, other] : [other, one];
    if (given in conf && !(lacking in conf)) refuse(given, `Spark refuses it without ${lacking}`, 'Set both');
  }
  const [path, configMap] = [`${KERBEROS}.krb5.path`, `${KERBEROS}.krb5.configMapName`];
  if (path in conf && configMap in conf) refuse(path, `Spark refuses it beside ${configMap}`, 'Keep the ConfigMap');
}

const INSTANCES = 'spark.executor.instances';
const DYNAMIC = 'spark.dynamicAllocation';
const TRACKING = `${DYNAMIC}.shuffleTracking.enabled`;
const KEEP_SHUFFLE = ['spark.shuffle.service.enabled', 'spark.storage.decommission.shuffleBlocks.enabled'];

function dynamicAllocation({ conf, runtime }: WorkloadSpec, refuse: Refuse): void {
  for (const key of [`${DYNAMIC}.minExecutors`, `${DYNAMIC}.initialExecutors`, INSTANCES]) {
    if (Number(conf[key] ?? 0) > Number(conf[`${DYNAMIC}.maxExecutors`] ?? Infinity))
      refuse(key, `It is above ${DYNAMIC}.maxExecutors`, 'Lower it, or raise the maximum');
  }
  const untracked = conf[TRACKING] ? isFalse(conf[TRACKING]) : runtime?.tracksShuffle === false;
  if (!untracked || KEEP_SHUFFLE.some((key) => isTrue(conf[key])) || conf['spark.shuffle.sort.io.plugin.class']) return;
  const reason = 'Spark refuses it unless something keeps track of shuffle files';
  refuse(`${DYNAMIC}.enabled`, reason, `Set ${TRACKING} to true`);
}

export default rule('conf-contradiction', 'error', {
  title: 'Two Spark settings contradict each other.',
  plan(plan, report) {
    const { kind, conf } = plan;
    if (kind === 'history') return;
    const refuse: Refuse = (key, reason, instead) => report(key, conf[key], { reason, instead });
    sizes(plan, refuse);
    heartbeat(plan, refuse);
    logins(plan, refuse);
    if (isTrue(conf[`${DYNAMIC}.enabled`])) dynamicAllocation(plan, refuse);
    else if (conf[INSTANCES]?.trim() === '0')
      refuse(INSTANCES, 'With no executor, no task ever runs', 'Ask for at least 1, or use dynamic allocation');
  },
  pod({ plan: { kind, conf }, role }, report) {
    const key = `spark.${role}.extraJavaOptions`;
    // Options may hold a secret, so they are not shown.
    const refuse = (reason: string, instead: string) => report(key, undefined, { reason, instead });
    if (kind !== 'history' && conf[key]?.includes('-Xmx')) refuse('Spark refuses -Xmx here', `Use ${role}.memory`);
    if (role === 'executor' && conf[key]?.includes('-Dspark'))
      refuse('Spark refuses its own keys here', 'Put them in sparkConf');
  },
});
