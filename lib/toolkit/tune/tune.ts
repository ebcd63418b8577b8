// From a job's recent runs to the props that it should have.
import { submissionOf } from '../../manifests/workloads';
import { count, type Fields, type Finding } from '../../model';
import { describeRun } from '../runs/describe';
import { lookAt } from '../runs/find';
import type { ListedRun, Listing } from '../runs/list';
import type { Advice, PastRun } from './advice';
import { adviceFor, measured } from './sizing';
import { costOf, problemsOf } from './summary';

const RUNS_READ = 10;

/** All that `tune` says of a job. `--format json` prints it as it is. */
export interface Tuning {
  readonly job: string;
  /** The runs that the advice comes from. */
  readonly runs: readonly string[];
  /** They can be laid over the job's own. */
  readonly props: Fields;
  readonly advice: readonly Advice[];
  readonly findings: readonly Finding[];
  /** What is missing from the evidence. */
  readonly missing: readonly string[];
  /** What the last measured run reserved and used. */
  readonly cost?: ReturnType<typeof costOf>;
}

async function pastRunOf(listing: Listing, listed: ListedRun, missing: string[]): Promise<PastRun> {
  const found = await lookAt(listing, listed);
  const { usage, findings, unknown } = await describeRun(found);
  const { name } = listed;
  missing.push(...unknown.filter((text) => !listing.unknown.includes(text)).map((text) => `${name}: ${text}`));
  if (!usage)
    missing.push(
      `${name} has no measurements: its log is gone, it never started Spark, or its image is prebuilt or older.`,
    );
  else if (!usage.isWhole) missing.push(`${name} was killed, so its last minute is not measured.`);
  const raised = findings.flatMap(({ id, fix }) => (id === 'out-of-memory' && /^Raise ([\w.]+)/.exec(fix)?.[1]) || []);
  const lost = usage?.executorShortOf && `executor.${usage.executorShortOf}`;
  const conf = usage?.conf ?? (found.live ? submissionOf(found.live.run.job).conf : undefined);
  return {
    name,
    hasSucceeded: listed.state === 'succeeded',
    conf: conf ?? {},
    usage,
    shortOf: conf && (raised[0] ?? lost),
  };
}

/** Reads a job's last runs that have ended. */
export async function tuneJob(listing: Listing, job: string, limit = RUNS_READ): Promise<Tuning> {
  const ended = listing.runs
    .filter((run) => run.job === job && !run.kind?.graph && /succeeded|failed/.test(run.state))
    .slice(0, limit);
  const missing: string[] = [];
  const runs = await Promise.all(ended.map((listed) => pastRunOf(listing, listed, missing)));
  const advice = adviceFor(runs);
  if (advice.length === 0 && measured(runs).length === 0)
    missing.push(
      `There is too little evidence: of ${count(runs.length, 'run')}, none has succeeded with tasks and measurements.`,
    );
  const props: Record<string, Fields> = {};
  for (const { prop, to } of advice) props[`${prop[0]}`] = { ...props[`${prop[0]}`], [`${prop[1]}`]: to };
  const [usage] = runs.flatMap((run) => run.usage ?? []);
  const findings = (usage ? problemsOf(usage) : []).map((finding) => ({
    ...finding,
    path: `${listing.namespace}/${job}`,
  }));
  const names = runs.filter((run) => run.usage ?? run.shortOf).map(({ name }) => name);
  return { job, runs: names, props, advice, findings, missing, cost: usage && costOf(usage) };
}

/** What a price list makes of core-hours and GiB-hours. */
export interface Prices {
  readonly corePrice?: number;
  readonly gibPrice?: number;
}

/** What a run reserved and did not use. With no prices, a core counts as much as 8 GiB, about as clouds charge. */
export function wasteOf({ coreHours, gibHours, coreShare, memoryShare }: ReturnType<typeof costOf>, prices: Prices) {
  const [idleCoreHours, idleGibHours] = [coreHours * (1 - coreShare), gibHours * (1 - memoryShare)];
  const { corePrice = 0, gibPrice = 0 } = prices;
  const price = corePrice || gibPrice ? idleCoreHours * corePrice + idleGibHours * gibPrice : undefined;
  return { idleCoreHours, idleGibHours, price, weight: price ?? 8 * idleCoreHours + idleGibHours };
}

const WEEK = 7 * 24 * 3600_000;

/** The jobs of a namespace, by what their last run wasted, times their runs in the last week. */
export async function rankJobs(listing: Listing, prices: Prices) {
  const ranked = [];
  for (const job of listing.jobs.keys()) {
    const tuning = await tuneJob(listing, job, 1);
    const runsInWeek = listing.runs.filter((run) => run.job === job && run.startedAt > Date.now() - WEEK).length;
    ranked.push({
      job,
      runsInWeek,
      cost: tuning.cost,
      waste: tuning.cost && wasteOf(tuning.cost, prices),
      hasAdvice: tuning.advice.length > 0,
    });
  }
  const weightOf = ({ waste, runsInWeek }: { waste?: { weight: number }; runsInWeek: number }) =>
    (waste?.weight ?? -1) * Math.max(1, runsInWeek);
  return ranked.sort((a, b) => weightOf(b) - weightOf(a));
}
