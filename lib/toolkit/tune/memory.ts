// The heap and the overhead that a role needs. Sizes are in MiB.
import { bytesInWords, type Role, type Strings, type Usage } from '../../model';
import { COMET } from '../../spark';
import { type Advice, most, type PastRun } from './advice';
import { podOf } from './summary';

/** What Spark sets aside of each heap, and its least overhead. */
const [RESERVED, LEAST_OVERHEAD] = [300, 384];
/** Spark's default. Less saves little, and leaves no room for a larger day. */
const LEAST_HEAP = 1024;
const MARGIN = 1.25;
/** A collector is quick while the heap is at most half live. */
const HEAP_PER_LIVE = 2;
/** A smaller saving is within what runs differ by, and is not worth a change. */
const WORTHWHILE = { share: 0.25, mebibytes: 512 };

const inWords = (mebibytes: number) => bytesInWords(mebibytes * 2 ** 20);
const asProp = (mebibytes: number) => (mebibytes % 1024 === 0 ? `${mebibytes / 1024}g` : `${mebibytes}m`);

function roundedUp(mebibytes: number): number {
  const step = mebibytes > 4096 ? 1024 : mebibytes > 1024 ? 256 : 128;
  return Math.ceil(mebibytes / step) * step;
}

/** Under Comet, `executor.memory` is for the heap and for a pool of the same size. */
function hasPool(conf: Strings, role: Role): boolean {
  const { heap, offHeap } = podOf({ conf }, role).parts;
  return role === 'executor' && conf['spark.shuffle.manager'] === COMET.shuffleManager && heap === offHeap;
}

/** With few collections, the heap after each says little. */
const liveHeap = (usage: Usage, role: Role) =>
  ((usage[role].collections ?? 0) < 3 ? usage[role].heapWithGarbage : usage[role].heap) ?? 0;

/** `executors` is how many there are to be. Fewer hold more of the cache each. */
function heapNeeded(usage: Usage, role: Role, executors: number): number {
  const { storage = 0, managed = 0, managedOffHeap = 0 } = usage[role];
  const runsTasks = role === 'executor' || !usage.mostExecutors;
  // Less would spill more.
  if (runsTasks && usage.spilledBytes) return podOf(usage, role).parts.heap;
  const moreCache = role === 'executor' ? storage * Math.max(0, (usage.mostExecutors ?? 0) / executors - 1) : 0;
  const ofTasks = runsTasks ? (usage.taskExecutionMemory ?? 0) * Number(usage.conf[`spark.${role}.cores`] ?? 1) : 0;
  const ofSpark =
    (Math.max(managed, storage + ofTasks) + moreCache) / Number(usage.conf['spark.memory.fraction'] ?? 0.6);
  // A driver holds a result as it arrived and as rows, for too short a time to be sure that a collection sees it.
  const ofResult = role === 'driver' ? (3 * (usage.resultBytes ?? 0)) / 2 ** 20 : 0;
  const ofPool = hasPool(usage.conf, role) ? MARGIN * managedOffHeap : 0;
  const live = HEAP_PER_LIVE * (liveHeap(usage, role) + moreCache);
  return Math.max(LEAST_HEAP, ofPool, RESERVED + Math.max(live, MARGIN * ofSpark, ofResult));
}

function overheadNeeded(usage: Usage, role: Role): number {
  const { outsideHeap = 0, python = 0, managedOffHeap = 0, unreadable } = usage[role];
  const { overhead, pyspark } = podOf(usage, role).parts;
  const least = hasPool(usage.conf, role) ? COMET.leastOverhead : LEAST_OVERHEAD;
  return unreadable
    ? overhead
    : Math.max(least, MARGIN * (outsideHeap - Math.min(pyspark, python) - managedOffHeap) + 64);
}

/** Smaller sizes for a role, where they save enough. `runs` have succeeded, and `short` are props that a run lacked. */
export function shrinkMemory(
  runs: readonly Usage[],
  conf: Strings,
  role: Role,
  executors: number,
  short: readonly unknown[],
): Advice[] {
  const now = podOf({ conf }, role);
  const { heap, overhead } = now.parts;
  const scale = hasPool(conf, role) ? 2 : 1;
  const neededHeap = roundedUp(most(runs, (usage) => heapNeeded(usage, role, executors)));
  const newHeap = short.includes(`${role}.memory`) ? heap : Math.min(heap, neededHeap);
  const needed = Math.max(
    roundedUp(most(runs, (usage) => overheadNeeded(usage, role))),
    short.includes(`${role}.memoryOverhead`) ? overhead : 0,
  );
  // What a large heap left untouched has been room for the rest.
  const newOverhead = newHeap < heap ? needed : Math.min(overhead, needed);
  const saving = scale * (heap - newHeap) + overhead - newOverhead;
  if (saving < Math.max(WORTHWHILE.mebibytes, WORTHWHILE.share * now.memory)) return [];

  const peak = (of: (usage: Usage) => number | undefined) => inWords(most(runs, of));
  const ofHeap = `live heap peaked at ${peak((usage) => liveHeap(usage, role))}, and Spark's execution and storage memory at ${peak((usage) => usage[role].managed)}`;
  const ofRest = `memory outside the heap peaked at ${peak((usage) => usage[role].outsideHeap)}, and Python's at ${peak((usage) => usage[role].python)}`;
  const followingHeap = podOf({ conf: { ...conf, [`spark.${role}.memory`]: `${newHeap}m` } }, role).parts.overhead;
  const isDefaultFine = followingHeap >= newOverhead && followingHeap - newOverhead < WORTHWHILE.mebibytes;
  const total = now.memory - saving + (isDefaultFine ? followingHeap - newOverhead : 0);
  const effect = `each ${role} requests ${inWords(total)} in all, and not ${inWords(now.memory)}`;
  const advice = (prop: string, from: number, to: number, evidence: string) => ({
    prop: [role, prop],
    key: `spark.${role}.${prop}`,
    from: asProp(from),
    to: asProp(to),
    evidence,
    effect,
  });
  return [
    ...(newHeap === heap ? [] : [advice('memory', scale * heap, scale * newHeap, ofHeap)]),
    ...(isDefaultFine ? [] : [advice('memoryOverhead', overhead, newOverhead, ofRest)]),
  ];
}

/** More of the one prop that the last run lacked. What it would have needed is unknown, so each try goes further. */
export function growMemory([last, before]: readonly PastRun[]): Advice[] {
  if (!last?.shortOf) return [];
  const [role, prop] = last.shortOf.split('.') as [Role, string];
  const { heap, overhead, pyspark } = podOf(last, role).parts;
  const size =
    { memory: hasPool(last.conf, role) ? 2 * heap : heap, pysparkMemory: pyspark || overhead }[prop] ?? overhead;
  const factor = before?.shortOf === last.shortOf && podOf(before, role).memory < podOf(last, role).memory ? 4 : 2;
  const seen = prop === 'memoryOverhead' ? (last.usage?.[role].outsideHeap ?? 0) : 0;
  const to = roundedUp(factor * Math.max(size, seen));
  const key = `spark.${role}.${prop.replace('pysparkMemory', 'pyspark.memory')}`;
  const evidence = `${last.name} ran out of it${seen ? `, with ${inWords(seen)} outside the heap` : ''}`;
  return [
    {
      prop: [role, prop],
      key,
      from: asProp(size),
      to: asProp(to),
      evidence,
      effect: `each ${role} has ${inWords(to - size)} more`,
    },
  ];
}
