import {
  type ApplicationSpec,
  type Fields,
  type JobOptions,
  literal,
  mapValues,
  type Role,
  type Settled,
  unlessEmpty,
  type WorkloadSpec,
} from '../../model';
import { seconds } from '../../model/units';
import type { Renderer } from '../../render/renderer';
import { fetchedByDriver, isElastic, isTrue } from '../../spark';
import { clusterPods, retriesOf, scheduleFields } from '../common';
import { liftedFrom } from './fields';

function applicationSpec(job: Settled<JobOptions>, pods: WorkloadSpec['pods'], forQueue: ApplicationSpec = {}): Fields {
  const { cleanUpAfter, retryInterval = '10s' } = job.props;
  const retries = retriesOf(job);
  const { conf } = job;
  const fetched = new Set<string>(fetchedByDriver(job).map(({ key }) => key));
  const { rest, ...fields } = liftedFrom(conf);
  const ofRole = (role: Role) => ({
    serviceAccount: job.account.name,
    template: pods[role],
    ...forQueue[role],
    ...fields[role],
  });
  // Airflow refuses this field unless both bounds are in it and above zero. Conf says all that Spark needs.
  const isDynamic = isElastic(conf) && !job.onDemand;
  const shuffleTrackingEnabled = isTrue(conf['spark.dynamicAllocation.shuffleTracking.enabled'] ?? 'true');
  const onFailure = { onFailureRetries: retries, onFailureRetryInterval: seconds(retryInterval) };
  const onSubmissionFailure = {
    onSubmissionFailureRetries: retries,
    onSubmissionFailureRetryInterval: seconds(retryInterval),
  };
  return {
    type: job.language,
    ...forQueue,
    mode: 'cluster',
    sparkVersion: job.runtime.spark,
    image: job.image,
    mainApplicationFile: job.mainFile,
    mainClass: job.mainClass,
    arguments: unlessEmpty(job.arguments.map(literal)),
    driver: ofRole('driver'),
    executor: ofRole('executor'),
    sparkConf: mapValues(rest, (value, key) => (fetched.has(key) ? undefined : value)),
    dynamicAllocation: isDynamic ? { enabled: true, shuffleTrackingEnabled } : undefined,
    restartPolicy: retries ? { type: 'OnFailure', ...onFailure, ...onSubmissionFailure } : { type: 'Never' },
    timeToLiveSeconds: cleanUpAfter && Math.max(1, seconds(cleanUpAfter)),
  };
}

/** The Kubeflow operator's SparkApplication and ScheduledSparkApplication. */
export const renderer: Renderer<JobOptions> = {
  head: ({ name, schedule }) => ({
    apiVersion: 'sparkoperator.k8s.io/v1beta2',
    kind: schedule ? 'ScheduledSparkApplication' : 'SparkApplication',
    name,
  }),
  pods: clusterPods,
  spec: (job, pods, forQueue) => {
    const { schedule, props } = job;
    const application = applicationSpec(job, pods, forQueue);
    const suspend = props.suspend || undefined;
    if (!schedule) return { suspend, ...application };
    return { suspend, template: application, ...scheduleFields(schedule, props, 'Run') };
  },
};
