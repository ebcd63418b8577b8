import { type Facts, grouped, type StepFacts, unique } from '../../model';
import { type Report, rule } from '../rule';

type Workflow = NonNullable<Facts['workflow']>;

/** The jobs that can never start: those in a cycle, and those after them. */
function blockedIn(steps: readonly StepFacts[]): string[] {
  const blocked = steps.filter(({ after }) => steps.some(({ job }) => after.includes(job)));
  return blocked.length < steps.length ? blockedIn(blocked) : blocked.map(({ job }) => job);
}

function checkSteps({ steps, namespace }: Workflow, report: Report): void {
  const jobs = steps.map(({ job }) => job);
  for (const [index, step] of steps.entries()) {
    const say = (why: string, fix: string) => report(`steps[${index}].job`, step.job, { why, fix });
    if (!step.onDemand)
      say('The job would also run by itself.', 'Set onDemand: true on it, and move any schedule to the workflow.');
    if (step.namespace !== namespace)
      say('The job is in another namespace.', "Define it in a chart of the workflow's namespace.");
    if (step.unfitSubmitter)
      say(
        `${step.unfitSubmitter} ends every run in the same state, so Argo cannot tell a failure.`,
        'Use Submitter.kubeflow() or Submitter.sparkSubmit().',
      );
    if (jobs.indexOf(step.job) < index)
      say('The job is in an earlier step too.', 'Remove one, or define a second job.');
    for (const other of step.after.filter((name) => !jobs.includes(name)))
      report(`steps[${index}].after`, other, {
        why: 'That job is in no step of this workflow.',
        fix: 'Add a step for it.',
      });
  }
  const blocked = blockedIn(steps);
  if (blocked.length > 0)
    report('steps', blocked.join(', '), {
      why: 'These steps wait for each other in a cycle, or for such a step.',
      fix: 'Remove one entry of after.',
    });
}

function checkParameters({ steps, own }: Workflow, report: Report): void {
  const users = grouped(steps, ({ parameters }) => Object.keys(parameters));
  for (const name of unique([...Object.keys(own), ...users.keys()])) {
    const say = (why: string, fix: string) => report(`parameters.${name}`, undefined, { why, fix });
    const ofJobs = (users.get(name) ?? []).flatMap(({ parameters }) => parameters[name] ?? []);
    const ofWorkflow = Object.hasOwn(own, name) ? [own[name] ?? []].flat() : [];
    const values = unique((ofWorkflow.length > 0 ? ofWorkflow : ofJobs).map(({ value }) => value));
    const types = unique([...ofWorkflow, ...ofJobs].map(({ type }) => type));
    if (ofJobs.length === 0)
      say('No job of the workflow has this parameter.', 'Declare it on a job too, or remove it.');
    if (types.length > 1) say(`It is declared as ${types.join(' and as ')}.`, 'Give it one type everywhere.');
    if (values.length > 1)
      say('Its jobs have different defaults, and a run has one value.', 'Declare it on the workflow.');
    if (values.some((value) => value?.includes('{{')))
      say('Argo would read the "{{" in its value as a placeholder.', 'Use a value without it.');
  }
}

export default rule('error', {
  description: "A workflow's steps or parameters do not fit together.",
  workflow(workflow, report) {
    checkSteps(workflow, report);
    checkParameters(workflow, report);
  },
});
