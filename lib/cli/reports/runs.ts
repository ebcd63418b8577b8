// What a person sees of past and present runs.
import type { describeRun } from '../../toolkit/runs/describe';
import { printTable, showFindings, styled } from '../terminal';

interface Row {
  readonly job: string;
  readonly name?: string | null;
  readonly state?: string | null;
  readonly startedAt?: string;
  readonly seconds?: number;
  readonly attempts?: number;
  readonly schedule?: string;
  readonly nextRun?: string;
}

const timeOf = (iso?: string) => iso?.replace(/T(\d\d:\d\d).*/, ' $1 UTC') ?? '';

/** A number of seconds, for people. */
export function durationOf(seconds: number | undefined): string {
  if (seconds === undefined) return '';
  const minutes = Math.floor(seconds / 60);
  if (minutes >= 60) return `${Math.floor(minutes / 60)}h${minutes % 60}m`;
  return minutes > 0 ? `${minutes}m${seconds % 60}s` : `${seconds}s`;
}

const stateOf = ({ state }: Row) => (state === 'failed' ? styled('red', state) : (state ?? 'no runs'));

function nextOf({ schedule, nextRun }: Row): string {
  if (schedule === 'late') return styled('red', `LATE${nextRun ? `, due ${timeOf(nextRun)}` : ''}`);
  return schedule === 'suspended' ? schedule : timeOf(nextRun);
}

/** Prints each job with its last run. */
export function printJobs(rows: readonly Row[], namespace: string): void {
  if (rows.length === 0) return console.log(`No job was found in the namespace ${namespace}.`);
  const cellsOf = (row: Row) => [
    row.job,
    row.name ?? '',
    stateOf(row),
    timeOf(row.startedAt),
    durationOf(row.seconds),
    nextOf(row),
  ];
  printTable([['JOB', 'LAST RUN', 'STATE', 'STARTED', 'DURATION', 'NEXT RUN'], ...rows.map(cellsOf)]);
}

/** Prints one job's runs. */
export function printRuns(rows: readonly Row[], job: Row): void {
  const cellsOf = (row: Row) => [
    row.name ?? '',
    stateOf(row),
    timeOf(row.startedAt),
    durationOf(row.seconds),
    `${row.attempts}`,
  ];
  printTable([['RUN', 'STATE', 'STARTED', 'DURATION', 'ATTEMPTS'], ...rows.map(cellsOf)]);
  if (job.schedule) console.log(`\nNext run: ${nextOf(job)}`);
}

/** How to go on with a workflow's run that has failed. */
export const retryAdvice = ({ job, name, namespace }: Record<'job' | 'name' | 'namespace', string>) =>
  `To go on from the steps that failed: spark-constructs run ${job} --retry ${name} --namespace ${namespace}`;

/** Prints what could not be read. */
export function printUnknown(unknown: readonly string[]): void {
  for (const text of unknown) console.error(`${styled('yellow', 'unknown', process.stderr)}: ${text}`);
}

const shown = (word: string) => (/^[\w./:=@-]+$/.test(word) ? word : JSON.stringify(word));

/** Prints one run. */
export function printDescription(run: Awaited<ReturnType<typeof describeRun>>): void {
  const { job, exitCode, exitCodes, schedule } = run;
  const row = { ...run, schedule: schedule?.state, nextRun: schedule?.nextRun };
  const codes =
    exitCodes.length > 1 ? `, with the exit codes ${exitCodes.map((code) => code ?? 'none').join(', ')}` : '';
  const fields = {
    Run: `${run.name}, of the ${run.steps ? 'workflow' : 'job'} ${run.namespace}/${job}`,
    State: stateOf(row) + (exitCode ? `, with the exit code ${exitCode}` : ''),
    Started: timeOf(run.startedAt),
    Duration: durationOf(run.seconds),
    Attempts: `${run.attempts}${codes}`,
    Image: run.image,
    Parameters: Object.entries(run.parameters ?? {})
      .map(([name, value]) => `${name}=${shown(value)}`)
      .join(' '),
    Arguments: run.arguments.map(shown).join(' '),
    History: run.history && `${run.history} (spark-constructs ui ${run.name})`,
    'Next run': nextOf(row),
  };
  printTable(Object.entries(fields).flatMap(([name, text]) => (text ? [[`${name}:`, text]] : [])));
  if (run.steps)
    printTable([[], ['STEP', 'STATE', 'RUN'], ...run.steps.map((step) => [step.job, stateOf(step), step.run ?? ''])]);
  if (run.summary.length > 0) console.log(`\n${run.summary.join('\n')}`);
  if (run.findings.length > 0) console.log(`\n${showFindings(run.findings)}`);
  if (run.steps && run.state === 'failed') console.log(`\n${retryAdvice(run)}`);
  printUnknown(run.unknown);
}
