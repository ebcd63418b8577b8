// A shell in a pod beside a deployed job, with that job's image, stores and catalogs.
import { contentsOf, isWorkflow, submissionOf } from '../../manifests/workloads';
import { containerName, narrowPod } from '../../model';
import { sparkSubmit } from '../../submitters/spark-submit';
import { ALIVE_FILE, shellObject, withConf } from '../../submitters/spark-submit/shell';
import { locateJob } from '../run/find';
import { untilDriverRuns } from '../run/follow';
import type { RunRequest } from '../run/run';
import { deleteRuns, nameForRun, type Run } from '../run/start';

const HEARTBEAT_SECONDS = 30;

async function attach({ kubectl, namespace }: Run, pod: string, command: readonly string[], signal: AbortSignal) {
  const exec = ['exec', pod, `--namespace=${namespace}`, `--container=${containerName('driver')}`];
  const beat = () => void kubectl.run([...exec, '--', 'touch', ALIVE_FILE]).catch(() => undefined);
  const heartbeat = setInterval(beat, HEARTBEAT_SECONDS * 1000);
  const terminal = process.stdin.isTTY ? ['--stdin', '--tty'] : ['--stdin'];
  return kubectl
    .attach([...exec, ...terminal, '--', ...withConf(command)], signal)
    .finally(() => clearInterval(heartbeat));
}

/** Runs a command on this process's terminal, and returns its exit code once its pods have gone. */
export async function openShell(jobName: string, command: readonly string[], request: RunRequest, signal: AbortSignal) {
  const { kubectl, onEvent } = request;
  const { job } = await locateJob(
    jobName,
    request,
    (one) => one.kind !== 'run' && one.kind !== 'server' && !isWorkflow(one),
  );
  const { namespace = '', driver } = job;
  const name = nameForRun({ ...job, name: `shell-${job.name}` });
  const run: Run = { kubectl, namespace, job, kind: sparkSubmit.runs, name, emit: (event) => onEvent(run, event) };
  const { image = '', language, pods, templates } = contentsOf(job);
  const executor = narrowPod((templates ?? pods).executor).value;
  const object = shellObject(name, namespace, { conf: submissionOf(job).conf, image, language, driver, executor });

  await kubectl.run(['create', '--filename=-'], JSON.stringify(object));
  try {
    return await attach(run, await untilDriverRuns(run, signal), command, signal);
  } finally {
    await deleteRuns(run, [name]);
  }
}
