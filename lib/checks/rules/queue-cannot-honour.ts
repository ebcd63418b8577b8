import { rule } from '../rule';

export default rule('error', {
  description: 'The queue does not support a setting of the job.',
  fix: 'Change the setting, or set queue: false on this job.',
  job({ queue, schedulers, submitter, elastic, schedule, onDemand, props }, report) {
    if (!queue) return;
    const refuse = (at: string, reason: string) => report(at, undefined, { why: `Queue.${queue.kind}() ${reason}.` });
    if (!queue.schedulerName) {
      if (!submitter.hasQueueFields) refuse('submitter', 'needs Submitter.kubeflow()');
      if (elastic) refuse('executor.dynamicAllocation', 'needs a fixed number of executors');
      if (props.suspend && !schedule) refuse('suspend', 'clears suspend when it admits the job');
      return;
    }
    if (schedulers.some((name) => name && name !== queue.schedulerName))
      refuse('schedulerName', 'places the pods with its own scheduler');

    // Without Kubeflow, the PodGroup is an object of ours, which stays when its pods have gone.
    if (!queue.reservesWithoutPods || submitter.hasQueueFields) return;
    const { suspend, cleanUpAfter } = props;
    const retries = submitter.retriesDeletePods && props.retries;
    for (const [at, given] of Object.entries({ schedule, onDemand, suspend, cleanUpAfter, retries }))
      if (given) refuse(at, 'would keep resources reserved between runs, except under Submitter.kubeflow()');
  },
});
