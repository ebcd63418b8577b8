import type { JobSpec, JobStatus } from 'kubernetes-types/batch/v1';
import { annotationIn, type Container, defined, type KubeObject, literal, MARKS, textIn } from '../../model';
import { asciiJson, driverResources } from '../../render/client-driver';
import { containerOf, IN_OWN_POD, NO_BOUND, submitLineOf } from '../../spark';
import type { RunKind, SubmitterModule } from '../submitter';
import { renderer } from './render';
import { series } from './series';

/** spark-submit works these out by itself only in cluster mode. */
const FOR_PYTHON = { 'spark.kubernetes.resource.type': 'python', 'spark.kubernetes.memoryOverheadFactor': 0.4 };

function withDriver(spec: JobSpec, edit: (main: Container) => Container): object {
  const driver = spec.template;
  const main = containerOf({ pods: { driver } }, 'driver');
  const containers = driver.spec?.containers.map((one) => (one.name === main.name ? { ...main, ...edit(main) } : one));
  return { ...spec, template: { ...driver, spec: { ...driver.spec, containers } } };
}

const runs: RunKind<JobSpec, JobStatus> = {
  type: 'batch/Job',
  resource: 'jobs.batch',
  version: 'v1',
  driverOf: ({ template }) => template,
  withArguments: (spec, args) =>
    withDriver(spec, (main) => {
      const { options, program } = submitLineOf(main);
      return { args: [...options, ...program.slice(0, 1), ...args.map(literal)] };
    }),
  withConf: (spec, given) =>
    withDriver(spec, (main) => {
      const { options, program, conf } = submitLineOf(main);
      // The last of two values for a key counts.
      const more = Object.entries(given).flatMap(([key, value]) => ['--conf', literal(`${key}=${value}`)]);
      const language = conf['spark.kubernetes.resource.type'] === 'python' ? 'Python' : 'Scala';
      const { requests, limits } = driverResources({ conf: { ...conf, ...given }, language });
      const { resources = {} } = main;
      return {
        args: [...options, ...more, ...program],
        resources: {
          requests: { ...resources.requests, ...requests },
          limits: { ...resources.limits, ...defined(limits) },
        },
      };
    }),
  conditions: {
    successCondition: 'status.succeeded > 0',
    // Any of these is enough. Kueue's condition, and that of a failure to come, may be first.
    failureCondition: [0, 1, 2].map((index) => `status.conditions.${index}.type == Failed`).join(),
  },
  withPods(spec, edit) {
    const driver = edit(spec.template, 'driver');
    const executor = edit(JSON.parse(annotationIn(driver, MARKS.executorTemplate) ?? '{}'), 'executor');
    const annotations = { ...driver.metadata?.annotations, [MARKS.executorTemplate]: asciiJson(executor) };
    return { ...spec, template: { ...driver, metadata: { ...driver.metadata, annotations } } };
  },
  stateOf({ conditions }, { suspend }) {
    const end = conditions?.find(({ type, status }) => status === 'True' && (type === 'Complete' || type === 'Failed'));
    if (!end) return { phase: suspend ? 'held' : 'active' };
    return {
      phase: end.type === 'Complete' ? 'succeeded' : 'failed',
      reason: end.reason,
      message: end.message,
    };
  },
  progressOf: ({ ready = 0, active = 0, failed = 0, succeeded = 0, conditions }) => ({
    isRunning: ready > 0,
    attempts: active + failed + succeeded,
    endedAt: conditions?.at(-1)?.lastTransitionTime,
  }),
  isEndless: ({ backoffLimit }) => backoffLimit === NO_BOUND,
};

/** spark-submit in a Job or CronJob. */
export const sparkSubmit: SubmitterModule = {
  traits: { ...IN_OWN_POD, schedules: { longestName: 52 } },
  renderer: { ...renderer, series },
  defaults: ({ language }) => (language === 'Python' ? FOR_PYTHON : undefined),
  runs,
  schedules: {
    type: 'batch/CronJob',
    resource: 'cronjobs.batch',
    version: 'v1',
    timesIn: ({ lastScheduleTime }) => ({ last: textIn(lastScheduleTime) }),
    runOf: ({ jobTemplate }) => ({ kind: 'Job', spec: (jobTemplate as KubeObject).spec }),
  },
};
