import type { JobOptions, Resolved } from '../../model';
import { seconds } from '../../model/units';
import { clientPods } from '../../render/client-driver';
import { UI_PORT_NAME } from '../../render/pod-monitor';
import { withNativeSidecars } from '../../render/pod/sidecars';
import type { Renderer } from '../../render/renderer';
import { jobExtras, nameWithRunId, retriesOf, scheduleFields } from '../common';

/** The longest that Kubernetes waits before it starts a Job's next attempt. */
const BACKOFF_SECONDS = 360;

/** A pod's own deadline starts on its node. This one also ends a run whose driver never gets there. */
function deadlineOf(job: Resolved<JobOptions>): number | undefined {
  const { timeout, props, queue } = job;
  // It deletes the pods, and such a queue would go on keeping room for them.
  if (!timeout || props.retries === 'always' || queue?.reservesWithoutPods) return undefined;
  return timeout + retriesOf(job) * (timeout + BACKOFF_SECONDS);
}

/** A Job or CronJob whose pod is the driver, so that its status, log and retries are the driver's own. */
export const renderer: Renderer<JobOptions> = {
  head: (job) => ({ apiVersion: 'batch/v1', kind: job.schedule ? 'CronJob' : 'Job', name: nameWithRunId(job) }),
  pods: (job) => {
    const ofJob = jobExtras(job, 'driver');
    const container = {
      ...ofJob.container,
      ports: job.props.podMonitor ? [{ name: UI_PORT_NAME, containerPort: job.ports.ui }] : undefined,
    };
    const extras = { ...ofJob, container, spec: { ...ofJob.spec, restartPolicy: 'Never' } };
    const { driver, executor } = clientPods(job, extras, jobExtras(job, 'executor'));
    return { driver: withNativeSidecars(driver), executor };
  },
  spec: (job, pods) => {
    const { schedule, props } = job;
    const run = {
      backoffLimit: retriesOf(job),
      // Else the next driver starts while an evicted one still writes.
      podReplacementPolicy: props.retries ? 'Failed' : undefined,
      activeDeadlineSeconds: deadlineOf(job),
      ttlSecondsAfterFinished: props.cleanUpAfter && seconds(props.cleanUpAfter),
      template: pods.driver,
    };
    const suspend = props.suspend || undefined;
    if (!schedule) return { suspend, ...run };
    return { suspend, jobTemplate: { spec: run }, ...scheduleFields(schedule, props, 'Jobs') };
  },
};
