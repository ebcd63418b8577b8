import { type Fields, mapValues, unlessEmpty } from '../../model/data';
import type { Role } from '../../model/plan';
import type { JobOptions } from '../../model/props/workload';
import { seconds } from '../../model/units';
import type { Settled } from '../../model/workload';
import { isTrue } from '../../spark/conf';
import { KUBEFLOW_FIELDS } from '../../spark/kubeflow-fields';
import { networkPolicy } from '../access';
import { literal } from '../env';
import { podTemplate } from '../pod';
import type { Renderer } from '../renderer';
import { runIdAnnotation, RUNS_KEPT, scheduleFields } from './runs';

const RETRY_SECONDS = 10;

function applicationSpec(job: Settled<JobOptions>, pods: Record<Role, Fields>): Fields {
  const { retries, cleanUpAfter } = job.props;
  const { conf } = job;
  const inFields = new Set<string>();
  // The operator's own fields win over sparkConf, and its webhook fills in those that are missing.
  const lifted = (role: Role) => {
    const fields: Record<string, unknown> = { serviceAccount: job.account.name, template: pods[role] };
    for (const { field, key, whole } of KUBEFLOW_FIELDS[role]) {
      const value = conf[key];
      if (value === undefined || (whole && !/^[1-9]\d{0,8}$/.test(value))) continue;
      fields[field] = whole ? Number(value) : value;
      inFields.add(key);
    }
    return fields;
  };
  return {
    type: job.language,
    mode: 'cluster',
    sparkVersion: job.runtime.spark,
    image: job.image,
    mainApplicationFile: job.mainFile,
    mainClass: job.mainClass,
    arguments: unlessEmpty(job.arguments.map(literal)),
    driver: lifted('driver'),
    executor: lifted('executor'),
    sparkConf: mapValues(conf, (value, key) => (inFields.has(key) ? undefined : value)),
    dynamicAllocation: isTrue(conf['spark.dynamicAllocation.enabled'])
      ? {
          enabled: true,
          shuffleTrackingEnabled: isTrue(conf['spark.dynamicAllocation.shuffleTracking.enabled'] ?? 'true'),
        }
      : undefined,
    restartPolicy: retries
      ? {
          type: 'OnFailure',
          onFailureRetries: retries,
          onFailureRetryInterval: RETRY_SECONDS,
          onSubmissionFailureRetries: retries,
          onSubmissionFailureRetryInterval: RETRY_SECONDS,
        }
      : { type: 'Never' },
    timeToLiveSeconds: cleanUpAfter && Math.max(1, seconds(cleanUpAfter)),
  };
}

/** The Kubeflow operator's SparkApplication and ScheduledSparkApplication. */
export const kubeflow: Renderer<JobOptions> = {
  head: ({ name, schedule }) => ({
    apiVersion: 'sparkoperator.k8s.io/v1beta2',
    kind: schedule ? 'ScheduledSparkApplication' : 'SparkApplication',
    name,
  }),
  beside: networkPolicy,
  render: (job) => {
    const { schedule, props } = job;
    const pods = {
      driver: podTemplate(job, 'driver', runIdAnnotation(job)),
      executor: podTemplate(job, 'executor'),
    };
    const application = applicationSpec(job, pods);
    const suspend = props.suspend || undefined;
    if (!schedule) return { pods, spec: Object.assign(application, { suspend }) };
    return {
      pods,
      spec: {
        ...scheduleFields(schedule),
        successfulRunHistoryLimit: props.successfulRunHistoryLimit ?? RUNS_KEPT,
        failedRunHistoryLimit: props.failedRunHistoryLimit ?? RUNS_KEPT,
        suspend,
        template: application,
      },
    };
  },
};
