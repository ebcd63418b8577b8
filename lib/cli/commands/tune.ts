import { type Command, InvalidArgumentError } from 'commander';
import { count } from '../../model';
import { listingWith, notFound } from '../../toolkit/runs/find';
import { percent, rounded } from '../../toolkit/tune/summary';
import { type Prices, rankJobs, tuneJob, type Tuning, wasteOf } from '../../toolkit/tune/tune';
import { printUnknown } from '../reports/runs';
import { printTable, showFindings, styled } from '../terminal';
import { type Looking, looksAtRuns } from './runs';

/** As both TypeScript and YAML read it. */
function inline(value: unknown): string {
  if (typeof value !== 'object' || !value) return typeof value === 'string' ? `'${value}'` : `${value}`;
  const entries = Object.entries(value).filter(([, item]) => item !== undefined);
  return `{ ${entries.map(([key, item]) => `${key.includes('.') ? `'${key}'` : key}: ${inline(item)}`).join(', ')} }`;
}

function printTuning({ job, runs, advice, props, findings, missing, cost }: Tuning, prices: Prices): void {
  console.log(`${styled('bold', job)}, from ${count(runs.length, 'run')}`);
  const price = cost && wasteOf(cost, prices).price;
  if (price !== undefined) console.log(`What its last run left idle cost ${rounded(price)}.`);
  for (const { prop, from, to, evidence, effect } of advice)
    console.log(
      `\n${prop.join('.')}: from ${inline(from)} to ${inline(to)}\n  evidence: ${evidence}\n  effect: ${effect}`,
    );
  const lines = Object.entries(props).map(([name, value]) => `  ${name}: ${inline(value)},`);
  if (lines.length > 0) console.log(`\nMerge these into the job's props:\n\n${lines.join('\n')}`);
  else if (!missing.some((text) => text.includes('too little'))) console.log('No prop needs a change.');
  if (findings.length > 0) console.log(`\n${showFindings(findings)}`);
  if (missing.length > 0) console.log(`\n${missing.join('\n')}`);
}

function printRanking(jobs: Awaited<ReturnType<typeof rankJobs>>): void {
  const cellsOf = ({ job, runsInWeek, cost, waste, hasAdvice }: (typeof jobs)[number]) => {
    if (!cost || !waste) return [job, `${runsInWeek}`, 'not measured'];
    const idle = [waste.idleCoreHours, waste.idleGibHours].map((hours) => `${rounded(hours)}`);
    return [
      job,
      `${runsInWeek}`,
      ...idle,
      percent(cost.memoryShare),
      waste.price === undefined ? '' : `${rounded(waste.price)}`,
      hasAdvice ? 'yes' : 'no',
    ];
  };
  printTable([
    ['JOB', 'RUNS IN 7 DAYS', 'IDLE CORE-HOURS', 'IDLE GIB-HOURS', 'MEMORY USED', 'IDLE COST', 'ADVICE'],
    ...jobs.map(cellsOf),
  ]);
}

async function tune(
  job: string | undefined,
  { flags, search, signal, report }: Looking<Prices & { write?: boolean }>,
): Promise<void> {
  if (flags.write && !job) throw new Error('--write edits one job. Name it.');
  const listing = await listingWith(job, search, signal);
  printUnknown(listing.unknown);
  if (!job) return report(await rankJobs(listing, flags), printRanking);
  if (!listing.jobs.has(job)) throw notFound(listing, job, 'job');
  const tuning = await tuneJob(listing, job);
  report(tuning, () => printTuning(tuning, flags));
  if (!flags.write || tuning.advice.length === 0) return;
  // It brings cdk8s and every construct, which other commands start faster without.
  const { writeAdvice } = await import('../../toolkit/tune/write.js');
  writeAdvice('spark.yaml', job, listing.namespace, tuning.advice);
  console.error('\nWrote them to spark.yaml. Review the change, and deploy it.');
}

function price(text: string): number {
  if (!/^\d*\.?\d+$/.test(text)) throw new InvalidArgumentError('It must be a number, as 0.04.');
  return Number(text);
}

/** `spark-constructs tune`. */
export function addTune(program: Command): void {
  const command = program
    .command('tune')
    .description("Gives a job's sizes from its last runs, or ranks the namespace's jobs by what they waste.")
    .argument('[job]', 'the job to size')
    .option('--write', 'puts the props into spark.yaml')
    .option('--core-price <amount>', 'the price of a core-hour', price)
    .option('--gib-price <amount>', 'the price of a GiB-hour', price);
  looksAtRuns(command, tune);
}
