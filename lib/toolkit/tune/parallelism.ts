// How many executors, cores and shuffle partitions a job can keep busy.
import { bytesInWords, isSkewed, placeOf, type Strings, type Usage } from '../../model';
import { isElastic } from '../../spark';
import { type Advice, most } from './advice';
import { costOf, percent } from './summary';

/** How much longer a run may take for the sake of fewer cores. */
const SLOWER_BY = 0.05;
const PARTITION_BYTES = 64 * 2 ** 20;
const PARTITIONS = 'spark.sql.shuffle.partitions';

const slotsOfExecutor = (conf: Strings) =>
  Math.floor(Number(conf['spark.executor.cores'] ?? 1) / Number(conf['spark.task.cpus'] ?? 1)) || 1;

/** The fewest tasks at once with which a run would have taken at most that much longer. */
function slotsNeeded({ conf, secondsAt, seconds, mostExecutors = 1 }: Usage): number {
  const had = mostExecutors * slotsOfExecutor(conf);
  // Tasks that filled every core had more waiting, which flow on. Fewer run in whole waves.
  const waves = (tasks: number, slots: number) => (tasks >= had ? had / slots : Math.ceil(tasks / slots));
  const added = (slots: number) =>
    Object.entries(secondsAt).reduce((sum, [tasks, time]) => sum + time * (waves(Number(tasks), slots) - 1), 0);
  let slots = had;
  while (slots > 1 && added(slots - 1) <= SLOWER_BY * seconds) slots--;
  return slots;
}

/** Fewer executors or cores, with the number of executors that there are to be. */
export function shrinkExecutors(runs: readonly Usage[], conf: Strings): { advice: Advice[]; executors: number } {
  const [slots, each] = [most(runs, slotsNeeded), slotsOfExecutor(conf)];
  const bound = (name: string) => Number(conf[`spark.dynamicAllocation.${name}Executors`]);
  const now = isElastic(conf)
    ? Math.min(
        bound('max') || Infinity,
        most(runs, (usage) => usage.mostExecutors),
      )
    : Number(conf['spark.executor.instances'] ?? 2);
  const executors = Math.min(now, Math.ceil(slots / each));
  const busy = most(runs, (usage) => costOf(usage).coreShare);
  const evidence = `tasks kept ${percent(busy)} of the cores busy, and ${slots} at once would have done`;
  const effect = (what: string) => `${what}, for a run that is at most ${percent(SLOWER_BY)} longer`;
  const advice: Advice[] = [];
  const isFewer = executors <= 0.75 * now;

  if (isElastic(conf)) {
    const from = { min: bound('min') || 0, max: bound('max') || undefined };
    const to = { min: Math.min(from.min, busy < 0.5 ? 1 : executors), max: isFewer ? executors : (from.max ?? now) };
    if (isFewer || to.min < from.min)
      advice.push({
        prop: ['executor', 'dynamicAllocation'],
        from,
        to,
        evidence,
        effect: effect('fewer idle executors'),
      });
    if (Number(conf['spark.executor.instances']) > to.max)
      advice.push({
        prop: ['executor', 'instances'],
        key: 'spark.executor.instances',
        from: Number(conf['spark.executor.instances']),
        to: to.max,
        evidence,
        effect: 'it starts within those bounds',
      });
    return { advice, executors: isFewer ? executors : now };
  }
  if (isFewer)
    advice.push({
      prop: ['executor', 'instances'],
      key: 'spark.executor.instances',
      from: now,
      to: executors,
      evidence,
      effect: effect(`${percent(1 - executors / now)} fewer executors`),
    });
  // A JVM on one core compiles and collects garbage in its task's own time.
  const cores = Math.max(2, slots * Number(conf['spark.task.cpus'] ?? 1));
  const given = Number(conf['spark.executor.cores'] ?? 1);
  if (executors === 1 && cores <= given / 2 && !conf['spark.kubernetes.executor.request.cores'])
    advice.push({
      prop: ['executor', 'cores'],
      key: 'spark.executor.cores',
      from: given,
      to: cores,
      evidence,
      effect: effect(`${given - cores} fewer cores`),
    });
  return { advice, executors: isFewer ? executors : now };
}

/** Another number of shuffle partitions, where a stage had just that many and adaptive execution has not put it right. */
export function resizePartitions(runs: readonly Usage[], conf: Strings, executors: number): Advice[] {
  const from = Number(conf[PARTITIONS] ?? 200);
  const stages = runs[0]?.stages.filter(({ tasks, shuffleBytes }) => tasks === from && shuffleBytes > 0) ?? [];
  const forBytes = Math.ceil(
    most(runs, (usage) => Math.max(0, ...usage.stages.map((stage) => stage.shuffleBytes))) / PARTITION_BYTES,
  );
  const advice = (to: number, evidence: string, effect: string) => [
    { prop: ['sparkConf', PARTITIONS], from, to, evidence, effect },
  ];

  const spilling = stages.find((stage) => stage.spilledBytes > PARTITION_BYTES && !isSkewed(stage));
  if (spilling)
    return advice(
      Math.max(4 * from, forBytes),
      `${placeOf(spilling)}, spilled ${bytesInWords(spilling.spilledBytes)}`,
      'smaller tasks, which spill less',
    );
  const enough = Math.max(2 * forBytes, 4 * executors * slotsOfExecutor(conf));
  const [first] = stages;
  const areTiny = first && from >= 200 && stages.every(({ medianSeconds }) => medianSeconds < 0.1);
  if (!areTiny || enough > from / 2 || runs.some((usage) => usage.spilledBytes)) return [];
  return advice(
    enough,
    `${placeOf(first)}, had ${from} tasks of ${Math.round(1000 * first.medianSeconds)} ms`,
    'less time goes into starting tasks',
  );
}
