import type { JobOptions } from '../../model';
import { seconds } from '../../model/units';
import { clientPods } from '../client-driver';
import type { Renderer } from '../renderer';
import { nameWithRunId, runIdAnnotation, scheduleFields } from './runs';

/** A Job or CronJob whose pod is the driver, so that its status, log and retries are the driver's own. */
export const sparkSubmit: Renderer<JobOptions> = {
  head: (job) => ({ apiVersion: 'batch/v1', kind: job.schedule ? 'CronJob' : 'Job', name: nameWithRunId(job) }),
  pods: (job) => clientPods(job, { ...runIdAnnotation(job), spec: { restartPolicy: 'Never' } }),
  spec: ({ schedule, props }, pods) => {
    const run = {
      backoffLimit: props.retries ?? 0,
      ttlSecondsAfterFinished: props.cleanUpAfter && seconds(props.cleanUpAfter),
      template: pods.driver,
    };
    const suspend = props.suspend || undefined;
    if (!schedule) return { suspend, ...run };
    return { suspend, jobTemplate: { spec: run }, ...scheduleFields(schedule, props, 'Jobs') };
  },
};
