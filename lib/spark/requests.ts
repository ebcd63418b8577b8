import type { WorkloadSpec, Role, Strings } from '../model';
import { isElastic, isTrue, parseSparkSize, runsAlone } from './conf';

/** What Spark's container requests, as Spark computes it from conf. Memory is in mebibytes. */
export function requestsOf({ conf, language }: Pick<WorkloadSpec, 'conf' | 'language'>, role: Role) {
  const onJvm = language !== 'Python' && language !== 'R';
  const factor = conf[`spark.${role}.memoryOverheadFactor`] ?? conf['spark.kubernetes.memoryOverheadFactor'];
  const heap = parseSparkSize(conf[`spark.${role}.memory`]) ?? 1024;
  const leastOverhead = parseSparkSize(conf[`spark.${role}.minMemoryOverhead`]) ?? 384;
  const overhead =
    parseSparkSize(conf[`spark.${role}.memoryOverhead`]) ??
    Math.max(leastOverhead, Math.floor(heap * (Number(factor) || (onJvm ? 0.1 : 0.4))));
  const usesOffHeap = role === 'executor' && isTrue(conf['spark.memory.offHeap.enabled']);
  const offHeap = usesOffHeap ? Math.floor(parseSparkSize(conf['spark.memory.offHeap.size'], 'b') ?? 0) : 0;
  const pyspark =
    role === 'executor' && language === 'Python' ? (parseSparkSize(conf['spark.executor.pyspark.memory']) ?? 0) : 0;
  return {
    cpu: conf[`spark.kubernetes.${role}.request.cores`] ?? conf[`spark.${role}.cores`] ?? '1',
    cpuLimit: conf[`spark.kubernetes.${role}.limit.cores`],
    memory: Math.ceil(heap + overhead + offHeap + pyspark),
    parts: { heap, overhead, offHeap, pyspark },
  };
}

/** The GPUs and other devices that conf gives a role's container, by their name in Kubernetes. */
export function devicesOf(conf: Strings, role: Role): Strings {
  const prefix = `spark.${role}.resource.`;
  const devices: Record<string, string> = {};
  for (const key in conf) {
    if (!key.startsWith(prefix) || !key.endsWith('.vendor')) continue;
    const name = key.slice(prefix.length, -'.vendor'.length);
    const amount = conf[`${prefix}${name}.amount`];
    if (amount) devices[`${conf[key]}/${name}`] = amount;
  }
  return devices;
}

const POWERS = 'KMGTPE';
const FRACTIONS: Readonly<Record<string, number>> = { m: 1e-3, u: 1e-6, n: 1e-9 };

/** A Kubernetes quantity, in CPUs or bytes. */
export function parseQuantity(text: string): number {
  const [, amount, unit = '', binary] = /^(.*?)([numkKMGTPE])?(i)?$/.exec(text.trim()) ?? [];
  if (!unit) return Number(amount);
  return Number(amount) * (FRACTIONS[unit] ?? (binary ? 1024 : 1000) ** (POWERS.indexOf(unit.toUpperCase()) + 1));
}

/** The pods that a job starts with. */
export function gangOf({ conf }: Pick<WorkloadSpec, 'conf'>): Record<Role, number> {
  if (runsAlone(conf)) return { driver: 1, executor: 0 };
  const elastic = isElastic(conf) ? ['minExecutors', 'initialExecutors'] : [];
  const keys = ['spark.executor.instances', ...elastic.map((name) => `spark.dynamicAllocation.${name}`)];
  return { driver: 1, executor: Math.max(...keys.map((key) => Number(conf[key]) || 0)) };
}

/** An amount of a resource as a Kubernetes quantity. */
export function formatQuantity(resource: string, amount: number): string {
  if (resource === 'cpu') return `${Math.round(amount * 1000)}m`;
  return amount > 0 && amount % 2 ** 20 === 0 ? `${amount / 2 ** 20}Mi` : `${Math.ceil(amount)}`;
}
