// Follows a workflow's run, and the run of each step as if that had been started alone.
import { setTimeout as sleep } from 'node:timers/promises';
import { check } from '../../checks/check';
import { workloadsIn } from '../../manifests/workloads';
import { MARKS, nameIn } from '../../model';
import { hasEnded, JOB_KINDS, type RunKind } from '../../submitters';
import { ifFails } from '../kubectl';
import { obstaclesOf } from '../run/diagnose';
import { followRun, Obstacles, patientSnapshot } from '../run/follow';
import type { Snapshot } from '../run/snapshot';
import { deleteRuns, type Run } from '../run/start';

/** The runs that a workflow's steps have started. */
async function runsOfSteps(workflow: Run): Promise<Run[]> {
  const { kubectl, namespace, name } = workflow;
  const list = ({ resource }: RunKind) =>
    kubectl
      .list(resource, { namespace, selector: `${MARKS.workflowRun}=${name}` })
      .catch(ifFails(['unknown kind', 'forbidden'], () => []));
  return workloadsIn((await Promise.all(JOB_KINDS.map(list))).flat()).map((job) => {
    const kind = job.submitter?.runs as RunKind;
    const run: Run = {
      kubectl,
      namespace,
      job,
      kind,
      name: nameIn(job.object),
      emit: (event) => workflow.emit({ type: 'step', run, event }),
    };
    return run;
  });
}

/** Why a workflow has failed, where no run of a step tells. `explained` are the jobs whose runs do. */
export function failuresOfArgo({ state, steps = [] }: Snapshot, explained: readonly string[]) {
  const failed = steps.filter((step) => step.state === 'failed');
  const unexplained = failed
    .filter(({ job }) => !explained.includes(job))
    .map(({ job, message }) => ({ at: `the step ${job}`, message }));
  if (failed.length === 0) unexplained.push({ at: 'the workflow', message: state ? state.message : 'It was deleted.' });
  return check(unexplained.map((one) => ({ unexplained: { ...one, evidence: '' } })));
}

/** `patience` is the seconds for which a step may be stuck. */
export async function followWorkflow(run: Run, patience: number, signal: AbortSignal): Promise<{ exitCode: number }> {
  const say = (text: string) => run.emit({ type: 'progress', text });
  const obstacles = new Obstacles(run);
  const states = new Map<string, string>();
  const followed = new Map<string, Promise<unknown>>();
  const explained: string[] = [];
  const followStep = (step: Run) =>
    followRun(step, patience, signal).then(
      ({ exitCode }) => exitCode && explained.push(step.job.name),
      ({ message }: Error) => signal.aborted || say(`${step.name} cannot be followed: ${message}`),
    );

  for (; ; await sleep(2000, undefined, { signal })) {
    const snapshot = await patientSnapshot(run, signal);
    const { state, steps = [] } = snapshot;
    for (const step of steps.filter(({ job, state: now }) => now !== (states.get(job) ?? 'waiting'))) {
      states.set(step.job, step.state);
      say(`the step ${step.job} ${/running|skipped/.test(step.state) ? 'is' : 'has'} ${step.state}`);
    }
    if (steps.some(({ job, state: now }) => !/waiting|skipped/.test(now) && !followed.has(job)))
      for (const step of await runsOfSteps(run).catch(() => []))
        if (!followed.has(step.job.name)) followed.set(step.job.name, followStep(step));

    if (!state || hasEnded(state)) {
      await Promise.all(followed.values());
      if (state?.phase === 'succeeded') return { exitCode: 0 };
      const findings = failuresOfArgo(snapshot, explained).map((finding) => ({
        ...finding,
        path: `${run.namespace}/${run.name}`,
      }));
      if (findings.length > 0) run.emit({ type: 'findings', findings });
      return { exitCode: 1 };
    }
    // Once a step has run, only the user ends the workflow.
    if (obstacles.note(obstaclesOf(snapshot, [])) >= patience && followed.size === 0) {
      await deleteRuns(run, [run.name]);
      say('no step could start, so the run is deleted');
      return { exitCode: 1 };
    }
  }
}
