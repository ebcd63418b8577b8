import { type Command, InvalidArgumentError } from 'commander';
import { hasEnded } from '../../submitters';
import { Kubectl } from '../../toolkit/kubectl';
import { runLocally } from '../../toolkit/local/local';
import { followRun } from '../../toolkit/run/follow';
import { currentState, historyPageOf, prepareRun } from '../../toolkit/run/run';
import { type Run, startRun } from '../../toolkit/run/start';
import { currentOutput } from '../../toolkit/synth';
import { summaryOf } from '../../toolkit/tune/summary';
import { afterDashes, type ClusterFlags, type LocalFlags, OUTDIR, withCluster, withLocal } from '../options';
import { localRequest, printEvent, say, sayEnd } from '../reports/run';

interface Flags extends ClusterFlags, LocalFlags {
  readonly wait: boolean;
  readonly giveUpAfter: number;
  readonly sparkLog?: boolean;
  readonly dev?: boolean;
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

async function follow(run: Run, patience: number, signal: AbortSignal): Promise<number> {
  try {
    const { exitCode, applicationId, usage } = await followRun(run, patience, signal);
    for (const line of summaryOf(usage)) say(run, line);
    sayEnd(run, exitCode);
    if (applicationId) sayLink(run, applicationId);
    return exitCode;
  } catch (error) {
    if (!signal.aborted) await sayWhatBecameOf(run);
    throw error;
  }
}

async function runHere(name: string, given: string[] | undefined, flags: Flags): Promise<void> {
  const onLog = (line: string, isRoutine: boolean) => (flags.sparkLog || !isRoutine) && console.error(line);
  process.exitCode = await runLocally(name, given, localRequest(name, flags), onLog);
  sayEnd({ name }, process.exitCode);
}

async function runJob(name: string, args: string[], flags: Flags, command: Command): Promise<void> {
  // A "--" with nothing after it gives the job no arguments, and without one the job keeps its own.
  const given = afterDashes(args, command);
  if (flags.local) return runHere(name, given, flags);
  const run = await prepareRun(name, {
    kubectl: new Kubectl(flags.context),
    namespace: flags.namespace,
    outdir: flags.dev ? currentOutput(OUTDIR) : OUTDIR,
    dev: flags.dev,
    onEvent: (one, event) => printEvent(one, event, flags.sparkLog),
  });

  const stop = new AbortController();
  const interrupt = () => stop.abort();
  process.once('SIGINT', interrupt).once('SIGTERM', interrupt);
  try {
    for (const note of await startRun(run, given)) say(run, note);
    if (flags.wait) process.exitCode = await follow(run, flags.giveUpAfter, stop.signal);
    else console.log(run.name);
  } catch (error) {
    if (!stop.signal.aborted) throw error;
    await sayWhatBecameOf(run);
    process.exitCode = INTERRUPTED;
  } finally {
    stop.abort();
  }
}

function seconds(text: string): number {
  if (!/^\d+$/.test(text)) throw new InvalidArgumentError('It must be a number of seconds.');
  return Number(text);
}

/** `spark-constructs run`. */
export function addRun(program: Command): void {
  const command = program
    .command('run')
    .usage('[options] <name> [-- arguments...]')
    .summary('Starts one run of a job that is on demand or has a schedule, and follows it.')
    .description(
      "Starts one run of a job, and follows it. The program's output goes to standard output, and all else to standard error. It exits as the job did, or with 2 if it could not start or follow it.",
    )
    .argument('<name>', 'a job that is on demand or has a schedule')
    .argument('[arguments...]', "replace the job's own")
    .option('--dev', "runs the working tree's code and props, with no build and no change to what is deployed")
    .option('--spark-log', "also prints Spark's own log, and not only its errors")
    .option('--no-wait', "prints the run's name, and returns at once")
    .option('--give-up-after <seconds>', 'how long a driver may be stuck before its run is deleted', seconds, 600);
  withCluster(
    withLocal(command),
    "the job's namespace; by default that of kubectl's context, or else the one in dist",
  ).action(runJob);
}
