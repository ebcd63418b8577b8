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
import { KUBEFLOW_FIELDS } from './fields';

function applicationSpec(job: Settled<JobOptions>, pods: WorkloadSpec['pods'], forQueue: ApplicationSpec = {}): Fields {
  const { cleanUpAfter, retryInterval = '10s' } = job.props;
  const retries = retriesOf(job);
  const { conf } = job;
  const inFields = new Set<string>(fetchedByDriver(job).map(({ key }) => key));
  // The operator's own fields win over sparkConf, and its webhook fills in those that are missing.
  const lifted = (role: Role) => {
    const fields: Record<string, unknown> = {
      serviceAccount: job.account.name,
      template: pods[role],
      ...forQueue[role],
    };
    for (const { field, key, whole } of KUBEFLOW_FIELDS[role]) {
      const value = conf[key];
      if (value === undefined || (whole && !/^[1-9]\d{0,8}$/.test(value))) continue;
      fields[field] = whole ? Number(value) : value;
      inFields.add(key);
    }
    return fields;
  };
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
    driver: lifted('driver'),
    executor: lifted('executor'),
    sparkConf: mapValues(conf, (value, key) => (inFields.has(key) ? undefined : value)),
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
