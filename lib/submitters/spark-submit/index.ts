import type { JobSpec, JobStatus } from 'kubernetes-types/batch/v1';
import { annotationIn, type KubeObject, literal, MARKS, textIn } from '../../model';
import { asciiJson } from '../../render/client-driver';
import { containerOf, IN_OWN_POD, NO_BOUND, submitLineOf } from '../../spark';
import type { RunKind, SubmitterModule } from '../submitter';
import { renderer } from './render';
import { series } from './series';

/** spark-submit works these out by itself only in cluster mode. */
const FOR_PYTHON = { 'spark.kubernetes.resource.type': 'python', 'spark.kubernetes.memoryOverheadFactor': 0.4 };

const runs: RunKind<JobSpec, JobStatus> = {
  type: 'batch/Job',
  resource: 'jobs.batch',
  version: 'v1',
  driverOf: ({ template }) => template,
  withArguments(spec, args) {
    const driver = spec.template;
    const main = containerOf({ pods: { driver } }, 'driver');
    const { options, program } = submitLineOf(main);
    const replaced = { ...main, args: [...options, ...program.slice(0, 1), ...args.map(literal)] };
    const containers = driver.spec?.containers.map((one) => (one.name === main.name ? replaced : one));
    return { ...spec, template: { ...driver, spec: { ...driver.spec, containers } } };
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
