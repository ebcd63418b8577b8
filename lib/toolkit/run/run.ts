import { annotationIn, MARKS } from '../../model';
import { type RunKind, type RunState, stateOf } from '../../submitters';
import { changesOf } from '../plan/changes';
import { asInOutput } from './dev';
import { isStartable, type JobSearch, locateJob } from './find';
import { nameForRun, type Run, type RunEvent } from './start';

/** Where to look for a job, and who hears of its run. */
export interface RunRequest extends JobSearch {
  /** The run is to have the output's props and code. */
  readonly dev?: boolean;
  onEvent(run: Run, event: RunEvent): void;
}

/** A run of the job with this name, which is not started yet. */
export async function prepareRun(name: string, request: RunRequest): Promise<Run> {
  const { kubectl, outdir, dev, onEvent } = request;
  const { job, synthesized } = await locateJob(name, request, isStartable);
  const { namespace = '' } = job;
  const kind = job.submitter?.runs as RunKind;
  const run: Run = { kubectl, namespace, job, kind, name: nameForRun(job), emit: (event) => onEvent(run, event) };

  const wanted = synthesized
    .filter((one) => (one.namespace ?? namespace) === namespace)
    .map((one) => ({ ...one, namespace }));
  if (dev) return asInOutput(run, wanted[0], outdir);
  const [change] = changesOf(wanted, { workloads: [job], isLive: true, applier: 'deploy' });
  if (change) {
    const text = `this runs the deployed job, and ${outdir} differs from it (${change.causes.join('; ')}). Deploy, or pass --dev, to run that.`;
    run.emit({ type: 'progress', text });
  }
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
