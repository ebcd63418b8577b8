// Sizes and switches that Spark refuses, or that contradict each other.
import { isFalse, isTrue, parseSparkSize } from '../core/conf-values';
import { type Problem, rule } from '../core/findings';
import { type Plan, requestsOf, ROLES } from '../core/plan';
import { keysOf, specOf } from './reading';

const tooLittleMemory = rule(
  'too-little-memory',
  'error',
  'Spark refuses to start with a heap of 450 MiB or less.',
  'Give it 512 MiB or more.',
);
const badCpu = rule(
  'wrong-cpu',
  'error',
  'Kubernetes refuses the pod: {reason}.',
  "Write CPUs as 2, 0.5 or '500m', and keep the request within the limit.",
);
const oneLimit = rule(
  'cpu-limit-on-one-role',
  'warning',
  'Under a quota on CPU limits, the pods of the other role are forbidden.',
  'Give the driver and the executors a limit, or neither.',
);
const contradiction = rule('conf-contradiction', 'error', '{reason}.', '{instead}.');
const shuffleService = rule(
  'no-shuffle-service',
  'error',
  'Kubernetes has no external shuffle service, so each executor fails to register with one.',
  'Remove it. executor.dynamicAllocation tracks shuffle files without one.',
);

const cpus = (text: string | undefined) => {
  const [, amount, milli] = /^(\d+\.?\d*|\.\d+)(m?)$/.exec(text?.trim() ?? '') ?? [];
  return Number(amount) / (milli ? 1000 : 1);
};

const SECONDS: Readonly<Record<string, number>> = { us: 1e-6, ms: 1e-3, s: 1, m: 60, min: 60, h: 3600, d: 86400 };
const inSeconds = (text: string, bareUnit: string) => {
  const [, amount, unit] = /^(\d+)([a-z]*)$/.exec(text.trim()) ?? [];
  return Number(amount) * (SECONDS[unit || bareUnit] ?? NaN);
};

function sizeProblems(plan: Plan): Problem[] {
  const { conf } = plan;
  const problems: Problem[] = [];
  const limited = ROLES.filter((role) => conf[`spark.kubernetes.${role}.limit.cores`]);
  for (const role of plan.kind === 'history' ? (['driver'] as const) : ROLES) {
    const memory = `spark.${role}.memory`;
    if (plan.kind !== 'history' && (parseSparkSize(conf[memory]) ?? Infinity) <= 450)
      problems.push(tooLittleMemory(memory, conf[memory]));
    const { cpu, cpuLimit } = requestsOf(plan, role);
    for (const key of [`spark.kubernetes.${role}.request.cores`, `spark.kubernetes.${role}.limit.cores`]) {
      if (conf[key] && Number.isNaN(cpus(conf[key])))
        problems.push(badCpu(key, conf[key], { reason: 'this is no amount of CPU' }));
    }
    if (cpus(cpu) > cpus(cpuLimit)) {
      problems.push(
        badCpu(`spark.kubernetes.${role}.limit.cores`, cpuLimit, {
          reason: `it requests ${cpu}, which is above this limit`,
        }),
      );
    }
  }
  const limit = `spark.kubernetes.${limited[0]}.limit.cores`;
  if (limited.length === 1 && plan.kind !== 'history') problems.push(oneLimit(limit, conf[limit]));
  return problems;
}

function contradictions(plan: Plan): Problem[] {
  const { conf, runtime } = plan;
  const problems: Problem[] = [];
  const refuse = (key: string, reason: string, instead: string, show = true) =>
    problems.push(contradiction(key, show ? conf[key] : undefined, { reason, instead }));
  const number = (key: string, fallback: number) => Number(conf[key] ?? fallback);

  if (number('spark.task.cpus', 1) > number('spark.executor.cores', 1)) {
    const key = 'spark.task.cpus' in conf ? 'spark.task.cpus' : 'spark.executor.cores';
    refuse(key, 'A task needs more cores than an executor has', 'Raise executor.cores');
  }
  if (isTrue(conf['spark.memory.offHeap.enabled']) && parseSparkSize(conf['spark.memory.offHeap.size'] ?? '0') === 0) {
    refuse(
      'spark.memory.offHeap.enabled',
      'Spark refuses off-heap memory of no size',
      'Use executor.offHeapMemory, or set spark.memory.offHeap.size',
    );
  }
  const [beat, timeout] = ['spark.executor.heartbeatInterval', 'spark.network.timeout'];
  if (inSeconds(conf[beat] ?? '10s', 'ms') >= inSeconds(conf[timeout] ?? '120s', 's')) {
    refuse(
      beat in conf ? beat : timeout,
      `Spark refuses a ${beat} that is not below ${timeout}`,
      'Keep the interval far below the timeout',
    );
  }
  for (const role of ROLES) {
    const key = `spark.${role}.extraJavaOptions`;
    if (conf[key]?.includes('-Xmx')) refuse(key, 'Spark refuses -Xmx here', `Use ${role}.memory`, false);
    if (role === 'executor' && conf[key]?.includes('-Dspark'))
      refuse(key, 'Spark refuses its own keys here', 'Put them in sparkConf', false);
  }
  for (const key of keysOf(plan).typed) {
    const resource = /^(spark\.(?:driver|executor)\.resource\.\w+)\.amount$/.exec(key)?.[1];
    if (resource && Number(conf[key]) > 0 && !conf[`${resource}.vendor`]) {
      refuse(key, 'On Kubernetes, Spark refuses a resource with no vendor', `Set ${resource}.vendor, as nvidia.com`);
    }
  }

  const dynamic = (name: string) => `spark.dynamicAllocation.${name}`;
  if (!isTrue(conf[dynamic('enabled')])) {
    if (conf['spark.executor.instances']?.trim() === '0')
      refuse(
        'spark.executor.instances',
        'With no executor, no task ever runs',
        'Ask for at least 1, or use dynamic allocation',
      );
    return problems;
  }
  for (const key of [dynamic('minExecutors'), dynamic('initialExecutors'), 'spark.executor.instances']) {
    if (number(key, 0) > number(dynamic('maxExecutors'), Infinity))
      refuse(key, `It is above ${dynamic('maxExecutors')}`, 'Lower it, or raise the maximum');
  }
  const tracking = conf[dynamic('shuffleTracking.enabled')];
  const keptElsewhere = ['spark.shuffle.service.enabled', 'spark.storage.decommission.shuffleBlocks.enabled'].some(
    (key) => isTrue(conf[key]),
  );
  if (
    (tracking ? isFalse(tracking) : runtime?.tracksShuffle === false) &&
    !keptElsewhere &&
    !conf['spark.shuffle.sort.io.plugin.class']
  ) {
    refuse(
      dynamic('enabled'),
      'Spark refuses it unless something keeps track of shuffle files',
      `Set ${dynamic('shuffleTracking.enabled')} to true`,
    );
  }
  return problems;
}

/** Checks CPU, memory and the number of executors. */
export function checkResources(plan: Plan): Problem[] {
  if (plan.kind === 'history') return sizeProblems(plan);
  const key = 'spark.shuffle.service.enabled';
  const noService = isTrue(plan.conf[key]) && specOf(plan, 'executor').hostNetwork !== true;
  return [...sizeProblems(plan), ...contradictions(plan), ...(noService ? [shuffleService(key, plan.conf[key])] : [])];
}
