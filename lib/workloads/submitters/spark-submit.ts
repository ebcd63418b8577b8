import { seconds } from '../../core/units';
import { clientModeDefaults, clientPods } from '../client-driver';
import { nameWithRunId, type Renderer, runIdAnnotation, RUNS_KEPT, scheduleFields } from './renderer';

/** A Job or CronJob whose pod is the driver, so that its status, log and retries are the driver's own. */
export const sparkSubmit: Renderer = {
  submitter: 'client',
  contribute: clientModeDefaults,
  head: (job) => ({ apiVersion: 'batch/v1', kind: job.schedule ? 'CronJob' : 'Job', name: nameWithRunId(job) }),
  refuse: () => [],
  render: (job, account) => {
    const { schedule, props } = job;
    const pods = clientPods(job, account, { ...runIdAnnotation(job), spec: { restartPolicy: 'Never' } });
    const run = {
      backoffLimit: props.retries ?? 0,
      ttlSecondsAfterFinished: props.cleanUpAfter && seconds(props.cleanUpAfter),
      template: pods.driver,
    };
    const suspend = props.suspend || undefined;
    if (!schedule) return { pods, spec: { ...run, suspend } };
    return {
      pods,
      spec: {
        ...scheduleFields(schedule),
        successfulJobsHistoryLimit: props.successfulRunHistoryLimit ?? RUNS_KEPT,
        failedJobsHistoryLimit: props.failedRunHistoryLimit ?? RUNS_KEPT,
        suspend,
        jobTemplate: { spec: run },
      },
    };
  },
};
