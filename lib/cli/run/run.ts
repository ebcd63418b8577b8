// `spark-constructs run`.
import { hasEnded, type RunKind, stateOf } from '../../submitters';
import { annotationIn, MARKS } from '../../model';
import type { Kubectl } from '../kubectl';
import { styled } from '../terminal';
import { findJob } from './find';
import { followRun, say } from './follow';
import { nameForRun, type Run, startRun } from './start';

/** What the command line says. */
interface RunOptions {
  readonly kubectl: Kubectl;
  readonly namespace?: string;
  /** Undefined leaves the job its own. */
  readonly arguments?: readonly string[];
  readonly wait: boolean;
  /** The seconds for which a driver may be stuck. */
  readonly patience: number;
}

const INTERRUPTED = 130;

function sayLink(run: Run, applicationId: string): void {
  const url = annotationIn(run.job.run, MARKS.history);
  if (!url) return;
  say(run, `${url.replace(/\/$/, '')}/history/${applicationId}/jobs/`);
  const [, service, namespace = run.namespace, port] = /^http:\/\/([\w-]+)(?:\.([\w-]+)\.svc)?:(\d+)$/.exec(url) ?? [];
  if (service)
    say(
      run,
      `from here, that is localhost:${port} after ${run.kubectl.typed('port-forward', `service/${service}`, `${port}`, '--namespace', namespace)}`,
    );
}

/** For when this command stops and the run may not. */
async function sayWhatBecameOf(run: Run): Promise<void> {
  const { kubectl, kind, name, namespace, job } = run;
  const object = await kubectl.get(kind.resource, name, namespace).catch(() => ({}));
  if (!object) return say(run, 'there is no such run, so nothing goes on');
  if (hasEnded(stateOf(object))) return say(run, stateOf(object).phase);
  const inNamespace = (...args: string[]) => kubectl.typed(...args, '--namespace', namespace);
  const drivers = `${MARKS.workload}=${job.name},${MARKS.role}=driver`;
  say(
    run,
    `goes on in the cluster.\n  its log:   ${inNamespace('logs', '--follow', '--selector', drivers)}\n  to end it: ${inNamespace('delete', kind.resource, name)}`,
  );
}

async function startAndFollow(run: Run, options: RunOptions, signal: AbortSignal): Promise<number> {
  for (const note of await startRun(run, options.arguments)) say(run, note);
  if (!options.wait) {
    console.log(run.name);
    return 0;
  }
  try {
    const { exitCode, applicationId } = await followRun(run, options.patience, signal);
    say(run, exitCode === 0 ? styled('green', 'succeeded', process.stderr) : styled('red', 'failed', process.stderr));
    if (applicationId) sayLink(run, applicationId);
    return exitCode;
  } catch (error) {
    if (!signal.aborted) await sayWhatBecameOf(run);
    throw error;
  }
}

/** Returns the exit code. */
export async function runJob(name: string, options: RunOptions): Promise<number> {
  const { kubectl } = options;
  const namespace = options.namespace ?? (await kubectl.namespace());
  const job = await findJob(kubectl, namespace, name);
  const run: Run = { kubectl, namespace, job, kind: job.submitter?.runs as RunKind, name: nameForRun(job) };

  const stop = new AbortController();
  const interrupt = () => stop.abort();
  process.once('SIGINT', interrupt).once('SIGTERM', interrupt);
  try {
    return await startAndFollow(run, options, stop.signal);
  } catch (error) {
    if (!stop.signal.aborted) throw error;
    await sayWhatBecameOf(run);
    return INTERRUPTED;
  } finally {
    stop.abort();
  }
}
