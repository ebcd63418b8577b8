import { type Command, InvalidArgumentError } from 'commander';
import { MARKS } from '../../model';
import { hasEnded } from '../../submitters';
import { Kubectl } from '../../toolkit/kubectl';
import { followRun } from '../../toolkit/run/follow';
import { currentState, historyPageOf, prepareRun } from '../../toolkit/run/run';
import { type Run, type RunEvent, startRun } from '../../toolkit/run/start';
import { synthesize } from '../../toolkit/synth';
import { type ClusterFlags, OUTDIR, withCluster } from '../options';
import { showFindings, styled } from '../terminal';

interface Flags extends ClusterFlags {
  readonly wait: boolean;
  readonly giveUpAfter: number;
  readonly sparkLog?: boolean;
  readonly dev?: boolean;
}

const INTERRUPTED = 130;

const say = ({ name }: Run, text: string) => console.error(`${styled('bold', name, process.stderr)}: ${text}`);

function print(run: Run, event: RunEvent, { sparkLog }: Flags): void {
  if (event.type === 'ui')
    say(
      run,
      `its UI is at localhost:${event.port} after ${run.kubectl.typed('port-forward', event.pod, event.port, '--namespace', run.namespace)}`,
    );
  if (event.type === 'log' && (sparkLog || !event.isRoutine)) process.stdout.write(`${event.line}\n`);
  if (event.type === 'progress') say(run, event.text);
  if (event.type === 'findings') console.error(`\n${showFindings(event.findings, process.stderr)}\n`);
}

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
  const typed = (...args: string[]) => run.kubectl.typed(...args, '--namespace', run.namespace);
  const logs = typed('logs', '--follow', '--selector', `${MARKS.workload}=${run.job.name},${MARKS.role}=driver`);
  say(
    run,
    `keeps running in the cluster.\n  its log:   ${logs}\n  to end it: ${typed('delete', run.kind.resource, run.name)}`,
  );
}

async function follow(run: Run, patience: number, signal: AbortSignal): Promise<number> {
  try {
    const { exitCode, applicationId } = await followRun(run, patience, signal);
    say(run, exitCode === 0 ? styled('green', 'succeeded', process.stderr) : styled('red', 'failed', process.stderr));
    if (applicationId) sayLink(run, applicationId);
    return exitCode;
  } catch (error) {
    if (!signal.aborted) await sayWhatBecameOf(run);
    throw error;
  }
}

async function runJob(name: string, args: string[], flags: Flags, command: Command): Promise<void> {
  // A "--" with nothing after it gives the job no arguments, and without one the job keeps its own.
  const dashes = process.argv.indexOf('--');
  const given = dashes < 0 ? undefined : process.argv.slice(dashes + 1);
  if (args.length !== (given?.length ?? 0)) command.error('error: name one job, and put its arguments after "--"');
  const run = await prepareRun(name, {
    kubectl: new Kubectl(flags.context),
    namespace: flags.namespace,
    outdir: flags.dev ? synthesize() : OUTDIR,
    dev: flags.dev,
    onEvent: (one, event) => print(one, event, flags),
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
  withCluster(command, "the job's namespace; by default that of kubectl's context, or else the one in dist").action(
    runJob,
  );
}
