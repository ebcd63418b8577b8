import { isWorkflow, parametersOf } from '../../manifests/workloads';
import { annotationIn, MARKS, valuesAt } from '../../model';
import { type RunKind, type RunState, stateOf } from '../../submitters';
import { changesOf } from '../plan/changes';
import { leftToDo } from '../workflow/retry';
import { asInOutput } from './dev';
import { isStartable, type JobSearch, locateJob } from './find';
import { findingsOfRun, overridden, type Overrides } from './overrides';
import { datesAmong, valuesOfRuns } from './parameters';
import { nameForRun, type Run, type RunEvent } from './start';

/** Where to look for a job, and who hears of its run. */
export interface RunRequest extends JobSearch {
  /** The run is to have the output's props and code. */
  readonly dev?: boolean;
  onEvent(run: Run, event: RunEvent): void;
}

/** What `run` may be asked for besides. */
export interface RunOptions extends Overrides {
  /** Each as `NAME=VALUE`. */
  readonly parameters?: readonly string[];
  /** A workflow's run that has failed, whose other steps are left out. */
  readonly retry?: string;
}

/** The runs of the job with this name, which are not started yet: one, or one for each date. It throws if they have an error. */
export async function prepareRuns(name: string, request: RunRequest & RunOptions): Promise<Run[]> {
  const { kubectl, outdir, dev, retry, onEvent } = request;
  const { job: deployed, synthesized } = await locateJob(name, request, isStartable);
  const { namespace = '' } = deployed;
  const kind = deployed.submitter?.runs as RunKind;
  const base: Run = { kubectl, namespace, job: deployed, kind, name, emit: (event) => onEvent(base, event) };
  if (dev && isWorkflow(deployed)) throw new Error(`"${name}" is a workflow. Pass --dev for one of its jobs.`);

  const wanted = synthesized
    .filter((one) => (one.namespace ?? namespace) === namespace)
    .map((one) => ({ ...one, namespace }));
  const [change] = dev ? [] : changesOf(wanted, { workloads: [deployed], isLive: true, applier: 'deploy' });
  if (change) {
    const text = `this runs the deployed job, and ${outdir} differs from it (${change.causes.join('; ')}). Deploy, or pass --dev, to run that.`;
    base.emit({ type: 'progress', text });
  }
  const source = dev ? (wanted[0] ?? deployed) : retry ? await leftToDo(base, retry) : deployed;
  const [set, now] = [parametersOf(source), Date.now()];
  const usualDates = datesAmong(set, valuesAt(parametersOf(deployed), now));
  const runs = valuesOfRuns(set, request.parameters ?? [], now).map((values) => {
    const dates = datesAmong(set, values);
    const named = { ...base, name: nameForRun(deployed), dates, isOfOtherDate: dates !== usualDates };
    const { job, files } = dev ? asInOutput(named, wanted[0], outdir) : { job: source, files: undefined };
    const run: Run = { ...named, files, job: overridden(job, request, values), emit: (event) => onEvent(run, event) };
    return run;
  });

  const findings = findingsOfRun(source, (runs[0] as Run).job, request);
  if (findings.length > 0) base.emit({ type: 'findings', findings });
  if (findings.some(({ severity }) => severity === 'error')) throw new Error('Nothing was started.');
  return runs;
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
