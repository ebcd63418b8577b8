import { type Command, InvalidArgumentError, Option } from 'commander';
import { hasEnded } from '../../submitters';
import { Kubectl } from '../../toolkit/kubectl';
import { runLocally } from '../../toolkit/local/local';
import { backfill, follow } from '../../toolkit/run/backfill';
import { currentState, historyPageOf, prepareRuns } from '../../toolkit/run/run';
import { type Run, type RunEvent, startRun } from '../../toolkit/run/start';
import { currentOutput } from '../../toolkit/synth';
import { summaryOf } from '../../toolkit/tune/summary';
import {
  acknowledgeOption,
  afterDashes,
  type ClusterFlags,
  type LocalFlags,
  OUTDIR,
  withCluster,
  withLocal,
} from '../options';
import { printChange, printOutcomes } from '../reports/backfill';
import { retryAdvice } from '../reports/runs';
import { localRequest, printEvent, say, sayEnd } from '../reports/run';

interface Flags extends ClusterFlags, LocalFlags {
  readonly wait: boolean;
  readonly giveUpAfter: number;
  readonly sparkLog?: boolean;
  readonly dev?: boolean;
  readonly param?: string[];
  readonly conf?: string[];
  readonly parallel: number;
  readonly retry?: string;
  readonly acknowledge?: string[];
}

const INTERRUPTED = 130;

function sayLink(run: Run, applicationId: string): void {
  const { url, service } = historyPageOf(run, applicationId) ?? {};
  if (url) say(run, url);
  if (!service) return;
  const command = run.kubectl.typed(
    'port-forward',
    `service/${service.name}`,
    service.port,
    '--namespace',
    service.namespace,
  );
  say(run, `from here, that is localhost:${service.port} after ${command}`);
}

/** For when this command stops and the run may not. */
async function sayWhatBecameOf(run: Run): Promise<void> {
  const state = await currentState(run);
  if (!state) return say(run, 'the run does not exist');
  if (hasEnded(state)) return say(run, state.phase);
  const where = `${run.name} --namespace ${run.namespace}`;
  say(
    run,
    `keeps running in the cluster.\n  its log:   spark-constructs logs --follow ${where}\n  to end it: spark-constructs stop ${where}`,
  );
}

async function runOne(run: Run, flags: Flags, signal: AbortSignal): Promise<number> {
  for (const note of await startRun(run)) say(run, note);
  if (!flags.wait) return (console.log(run.name), 0);
  try {
    const { exitCode, applicationId, usage } = await follow(run, flags.giveUpAfter, signal);
    for (const line of summaryOf(usage)) say(run, line);
    sayEnd(run, exitCode);
    if (applicationId) sayLink(run, applicationId);
    if (exitCode && run.kind.graph) say(run, retryAdvice({ ...run, job: run.job.name }));
    return exitCode;
  } catch (error) {
    if (!signal.aborted) await sayWhatBecameOf(run);
    throw error;
  }
}

async function runMany(
  runs: Run[],
  { wait, parallel, giveUpAfter: patience }: Flags,
  signal: AbortSignal,
): Promise<number> {
  if (!wait) throw new Error('--no-wait takes one date, since this command starts each run when another has ended.');
  const outcomes = await backfill(runs, { parallel, patience, onChange: printChange }, signal);
  printOutcomes(outcomes, process.argv.slice(2));
  if (signal.aborted) return INTERRUPTED;
  return outcomes.every(({ state }) => state === 'succeeded') ? 0 : 1;
}

/** The output of many runs at once could not be read. */
const isOutput = (event: RunEvent): boolean =>
  event.type === 'step' ? isOutput(event.event) : event.type === 'log' || event.type === 'ui';

async function runJob(name: string, args: string[], flags: Flags, command: Command): Promise<void> {
  // A "--" with nothing after it gives the job no arguments, and without one the job keeps its own.
  const options = {
    arguments: afterDashes(args, command),
    parameters: flags.param,
    conf: flags.conf,
    acknowledged: flags.acknowledge,
  };
  if (flags.local) {
    const onLog = (line: string, isRoutine: boolean) => (flags.sparkLog || !isRoutine) && console.error(line);
    process.exitCode = await runLocally(name, options, localRequest(name, flags), onLog);
    return sayEnd({ name }, process.exitCode);
  }
  let runs: Run[] = [];
  runs = await prepareRuns(name, {
    ...{
      ...options,
      kubectl: new Kubectl(flags.context),
      namespace: flags.namespace,
      dev: flags.dev,
      retry: flags.retry,
    },
    outdir: flags.dev ? currentOutput(OUTDIR) : OUTDIR,
    onEvent: (one, event) => (runs.length > 1 && isOutput(event)) || printEvent(one, event, flags.sparkLog),
  });

  const [first] = runs as [Run];
  const stop = new AbortController();
  const interrupt = () => stop.abort();
  process.once('SIGINT', interrupt).once('SIGTERM', interrupt);
  try {
    process.exitCode = await (runs.length > 1 ? runMany(runs, flags, stop.signal) : runOne(first, flags, stop.signal));
  } catch (error) {
    if (!stop.signal.aborted) throw error;
    await sayWhatBecameOf(first);
    process.exitCode = INTERRUPTED;
  } finally {
    stop.abort();
  }
}

const whole = (form: RegExp, what: string) => (text: string) => {
  if (!form.test(text)) throw new InvalidArgumentError(`It must be a number ${what}.`);
  return Number(text);
};

const repeated = (one: string, earlier: readonly string[] = []) => [...earlier, one];

/** `spark-constructs run`. */
export function addRun(program: Command): void {
  const command = program
    .command('run')
    .usage('[options] <name> [-- arguments...]')
    .summary('Starts one run of a job that is on demand or has a schedule, and follows it.')
    .description(
      "Starts one run of a job, and follows it. The program's output goes to standard output, and all else to standard error. It exits as the job did, or with 2 if it could not start or follow it.",
    )
    .argument('<name>', 'a workflow, or a job that is on demand or has a schedule')
    .argument('[arguments...]', "replace the job's own")
    .option(
      '--param <name=value>',
      'sets a parameter. Dates such as 2026-01-01..2026-01-10 start a run for each',
      repeated,
    )
    .option('--parallel <number>', 'how many of those runs go on at a time', whole(/^[1-9]\d*$/, 'above 0'), 1)
    .option('--conf <key=value>', 'overrides a Spark setting for this run', repeated)
    .addOption(
      new Option('--retry <run>', "goes on with a workflow's run from the steps that failed").conflicts([
        'param',
        'local',
      ]),
    )
    .addOption(acknowledgeOption())
    .option('--dev', "runs the working tree's code and props, with no build and no change to what is deployed")
    .option('--spark-log', "also prints Spark's own log, and not only its errors")
    .option('--no-wait', "prints the run's name, and returns at once")
    .option(
      '--give-up-after <seconds>',
      'how long a driver may be stuck before its run is deleted',
      whole(/^\d+$/, 'of seconds'),
      600,
    );
  withCluster(
    withLocal(command),
    "the job's namespace; by default that of kubectl's context, or else the one in dist",
  ).action(runJob);
}
