import { isTrue } from '../../core/conf-values';
import { type Fields, mapValues, unlessEmpty } from '../../core/data';
import { KUBEFLOW_FIELDS } from '../../core/kubeflow-fields';
import type { Role } from '../../core/plan';
import { seconds } from '../../core/units';
import { podTemplate } from '../pod';
import { literal } from '../pod-inputs';
import { type OperatorOptions, unwatched } from './operator';
import { cannotHonour, type Job, type Renderer, runIdAnnotation, RUNS_KEPT, scheduleFields } from './renderer';

const RETRY_SECONDS = 10;

function applicationSpec(job: Job, account: string, pods: Record<Role, Fields>): Fields {
  const { retries, cleanUpAfter } = job.props;
  const { conf } = job;
  const inFields = new Set<string>();
  // The operator's own fields win over sparkConf, and its webhook fills in those that are missing.
  const lifted = (role: Role) => {
    const fields: Record<string, unknown> = { serviceAccount: account, template: pods[role] };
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
    image: job.image._reference(),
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
export function kubeflow(options: OperatorOptions): Renderer {
  return {
    submitter: 'kubeflow',
    head: ({ name, schedule }) => ({
      apiVersion: 'sparkoperator.k8s.io/v1beta2',
      kind: schedule ? 'ScheduledSparkApplication' : 'SparkApplication',
      name,
    }),
    refuse: (job) => [
      ...unwatched(job, options),
      ...(['successfulRunHistoryLimit', 'failedRunHistoryLimit'] as const)
        .filter((limit) => job.schedule && job.props[limit] === 0)
        .map((limit) =>
          cannotHonour(limit, '0', {
            submitter: 'kubeflow',
            reason: 'looks at the last run to tell whether the next may start, so it must keep it',
            instead: 'Keep at least 1',
          }),
        ),
    ],
    render: (job, account) => {
      const { schedule, props } = job;
      const pods = {
        driver: podTemplate(job, 'driver', account, runIdAnnotation(job)),
        executor: podTemplate(job, 'executor', account),
      };
      const application = applicationSpec(job, account, pods);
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
}
