import { annotationIn, MARKS } from '../../model';
import { type RunKind, type RunState, stateOf } from '../../submitters';
import type { Kubectl } from '../kubectl';
import { findJob } from './find';
import { nameForRun, type Run, type RunEvent } from './start';

/** Where to look for a job, and who hears of its run. */
interface RunRequest {
  readonly kubectl: Kubectl;
  /** Undefined for that of kubectl's context. */
  readonly namespace?: string;
  onEvent(run: Run, event: RunEvent): void;
}

/** A run of the job with this name, which is not started yet. */
export async function prepareRun(name: string, { kubectl, namespace: named, onEvent }: RunRequest): Promise<Run> {
  const namespace = named ?? (await kubectl.namespace());
  const job = await findJob(kubectl, namespace, name);
  const kind = job.submitter?.runs as RunKind;
  const run: Run = { kubectl, namespace, job, kind, name: nameForRun(job), emit: (event) => onEvent(run, event) };
  return run;
}

/** How a run stands now. Undefined if it does not exist. One that cannot be asked for counts as active. */
export async function currentState({ kubectl, kind, name, namespace }: Run): Promise<RunState | undefined> {
  const object = await kubectl.get(kind.resource, name, namespace).catch(() => ({}));
  return object && stateOf(object);
}

/** A run's page in its history server, and that server's Service if it has no address outside the cluster. */
export function historyPageOf(run: Run, applicationId: string) {
  const server = annotationIn(run.job.run, MARKS.history);
  if (!server) return undefined;
  const [, name, namespace = run.namespace, port = ''] =
    /^http:\/\/([\w-]+)(?:\.([\w-]+)\.svc)?:(\d+)$/.exec(server) ?? [];
  const url = `${server.replace(/\/$/, '')}/history/${applicationId}/jobs/`;
  return { url, service: name ? { name, namespace, port } : undefined };
}
