import { unlessEmpty } from '../../core/data';
import { containerName } from '../../core/plan';
import { milliseconds } from '../../core/units';
import { podTemplate } from '../pod';
import { literal } from '../pod-inputs';
import { type OperatorOptions, unwatched } from './operator';
import { cannotHonour, nameWithRunId, type Renderer } from './renderer';

const refusal = (at: string, value: string, reason: string) =>
  cannotHonour(at, value, {
    submitter: 'apache',
    reason,
    instead: 'Use Submitter.kubeflow() or Submitter.sparkSubmit()',
  });

/** The Apache operator's SparkApplication. */
export function apache(options: OperatorOptions): Renderer {
  return {
    submitter: 'apache',
    // Its application ids repeat when an object is made again, and Spark refuses a log that exists.
    contribute: () => ({ origin: 'submitter', defaults: { 'spark.eventLog.overwrite': true } }),
    head: (job) => ({ apiVersion: 'spark.apache.org/v1', kind: 'SparkApplication', name: nameWithRunId(job) }),
    refuse: (job) => [
      ...unwatched(job, options),
      ...(job.schedule ? [refusal('schedule', job.schedule.cron, 'has no kind for schedules')] : []),
      ...(job.props.suspend ? [refusal('suspend', 'true', 'cannot hold a job back')] : []),
    ],
    render: (job, account) => {
      const { retries, cleanUpAfter } = job.props;
      const pods = { driver: podTemplate(job, 'driver', account), executor: podTemplate(job, 'executor', account) };
      return {
        pods,
        spec: {
          runtimeVersions: { sparkVersion: job.runtime.spark },
          mainClass: job.mainClass,
          [job.language === 'Python' ? 'pyFiles' : 'jars']: job.mainFile,
          driverArgs: unlessEmpty(job.arguments.map(literal)),
          sparkConf: {
            ...job.conf,
            'spark.kubernetes.container.image': job.image._reference(),
            'spark.kubernetes.authenticate.driver.serviceAccountName': account,
            'spark.kubernetes.driver.podTemplateContainerName': containerName('driver'),
            'spark.kubernetes.executor.podTemplateContainerName': containerName('executor'),
          },
          driverSpec: { podTemplateSpec: pods.driver },
          executorSpec: { podTemplateSpec: pods.executor },
          applicationTolerations: {
            restartConfig: retries
              ? { restartPolicy: 'OnFailure', maxRestartAttempts: retries }
              : { restartPolicy: 'Never' },
            // The operator's own default removes the driver, and its log, the moment that it ends.
            resourceRetainPolicy: 'Always',
            resourceRetainDurationMillis: cleanUpAfter && milliseconds(cleanUpAfter),
          },
        },
      };
    },
  };
}
