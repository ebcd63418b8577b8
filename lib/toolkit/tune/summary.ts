// What a run reserved, how much of that it used, and its largest problem.
import { check } from '../../checks/check';
import { type Finding, type Role, type Usage } from '../../model';
import { parseQuantity, requestsOf } from '../../spark';

/** What one role's pod requested in a run. */
export function podOf({ conf }: Pick<Usage, 'conf'>, role: Role) {
  return requestsOf({ conf, language: conf['spark.kubernetes.resource.type'] === 'python' ? 'Python' : 'Scala' }, role);
}

/** The executors' cores or memory are counted from when each registered. */
export function costOf(usage: Usage) {
  const [driver, executor] = [podOf(usage, 'driver'), podOf(usage, 'executor')];
  const hours = (ofDriver: number, ofExecutor: number) =>
    (ofDriver * usage.seconds + ofExecutor * usage.executorSeconds) / 3600;
  const peakOf = (role: Role) => (usage[role].heap ?? 0) + (usage[role].outsideHeap ?? 0);
  const gibHours = hours(driver.memory, executor.memory) / 1024;
  const cores = (role: Role) => Number(usage.conf[`spark.${role}.cores`] ?? 1);
  const coreSeconds = usage.executorSeconds * cores('executor') || usage.seconds * cores('driver');
  return {
    coreHours: hours(parseQuantity(driver.cpu), parseQuantity(executor.cpu)),
    gibHours,
    coreShare: Math.min(1, (usage.taskSeconds * Number(usage.conf['spark.task.cpus'] ?? 1)) / coreSeconds),
    memoryShare: Math.min(1, hours(peakOf('driver'), peakOf('executor')) / 1024 / gibHours),
  };
}

const LARGEST_FIRST = ['skewed-stage', 'single-task', 'spill-to-disk', 'small-files', 'comet-may-help'];

/** What props cannot cure in a run. */
export function problemsOf(usage: Usage): Finding[] {
  return check([{ usage }]).sort((a, b) => LARGEST_FIRST.indexOf(a.id) - LARGEST_FIRST.indexOf(b.id));
}

/** An amount with two significant digits, or as a whole number. */
export const rounded = (amount: number) => (amount >= 10 ? Math.round(amount) : Number(amount.toPrecision(2)));

/** A share in words. */
export const percent = (share: number) => `${Math.round(100 * share)}%`;

/** A run in three lines, or in none if it was not measured. */
export function summaryOf(usage: Usage | undefined): string[] {
  if (!usage) return [];
  const { coreHours, gibHours, coreShare, memoryShare } = costOf(usage);
  const [problem] = problemsOf(usage).filter(({ id }) => id !== 'comet-may-help');
  const mayShrink = memoryShare < 0.25 && gibHours * 3600 > 2 * (usage.seconds + usage.executorSeconds);
  const otherwise = mayShrink
    ? 'most of its memory went unused. `spark-constructs tune` gives sizes.'
    : 'none stands out.';
  return [
    `Reserved ${rounded(coreHours)} core-hours and ${rounded(gibHours)} GiB-hours${usage.isWhole ? '' : ', up to its last record'}.`,
    `Used ${percent(coreShare)} of the cores for tasks, and ${percent(memoryShare)} of the memory at its peak.`,
    `Largest problem: ${problem ? `${problem.id} in ${problem.at}. ${problem.why}` : otherwise}`,
  ];
}
