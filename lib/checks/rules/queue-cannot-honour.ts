import { rule, type Subjects } from '../rule';

type Job = Subjects['job'];
type Refuse = (at: string, reason: string, instead: string) => void;

const OR_NONE = 'or set queue to false for this job';

function admissionLimits({ submitter, elastic, schedule, props }: Job, refuse: Refuse): void {
  if (!submitter.hasQueueFields)
    refuse(
      'submitter',
      "can admit a driver together with its executors only as Kubeflow's object",
      `Use Submitter.kubeflow(), ${OR_NONE}`,
    );
  if (elastic)
    refuse('executor.dynamicAllocation', 'refuses a job whose size changes', `Use executor.instances, ${OR_NONE}`);
  if (props.suspend && !schedule)
    refuse('suspend', 'clears it when it admits the job', 'Set queue to false while the job is held');
}

/** Without Kubeflow, the PodGroup is an object of ours, which stays when its pods have gone. */
function reservationLimits({ submitter, schedule, onDemand, props }: Job, refuse: Refuse): void {
  if (submitter.hasQueueFields) return;
  const emptying = {
    schedule,
    onDemand,
    suspend: props.suspend,
    cleanUpAfter: props.cleanUpAfter,
    retries: submitter.retriesDeletePods && props.retries,
  };
  for (const [at, given] of Object.entries(emptying))
    if (given) refuse(at, 'would keep room for the job while it has no pods', `Use Submitter.kubeflow(), ${OR_NONE}`);
}

export default rule('queue-cannot-honour', 'error', {
  title: 'The queue does not support a setting of the job.',
  why: 'Queue.{kind}() {reason}.',
  fix: '{instead}.',
  job(job, report) {
    const { queue, schedulers } = job;
    if (!queue) return;
    const refuse: Refuse = (at, reason, instead) => report(at, undefined, { kind: queue.kind, reason, instead });
    if (!queue.schedulerName) return admissionLimits(job, refuse);
    if (queue.reservesWithoutPods) reservationLimits(job, refuse);
    if (schedulers.some((name) => name && name !== queue.schedulerName))
      refuse('schedulerName', 'places the pods with its own scheduler', 'Leave it out');
  },
});
