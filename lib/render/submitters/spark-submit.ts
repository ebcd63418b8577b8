import type { JobOptions } from '../../model';
import { seconds } from '../../model/units';
import { clientPods } from '../client-driver';
import type { Renderer } from '../renderer';
import { nameWithRunId, runIdAnnotation, scheduleFields } from './runs';

/** A Job or CronJob whose pod is the driver, so that its status, log and retries are the driver's own. */
export const sparkSubmit: Renderer<JobOptions> = {
  head: (job) => ({ apiVersion: 'batch/v1', kind: job.schedule ? 'CronJob' : 'Job', name: nameWithRunId(job) }),
  render: (job) => {
    const { schedule, props } = job;
    const pods = clientPods(job, { ...runIdAnnotation(job), spec: { restartPolicy: 'Never' } });
    const run = {
      backoffLimit: props.retries ?? 0,
      ttlSecondsAfterFinished: props.cleanUpAfter && seconds(props.cleanUpAfter),
      template: pods.driver,
    };
    const suspend = props.suspend || undefined;
    if (!schedule) return { pods, spec: { ...run, suspend } };
    return { pods, spec: { suspend, jobTemplate: { spec: run }, ...scheduleFields(schedule, props, 'Jobs') } };
  },
};
