import { containerName, type JobOptions, unlessEmpty } from '../../model';
import { milliseconds } from '../../model/units';
import { literal } from '../env';
import { podTemplate } from '../pod';
import type { Renderer } from '../renderer';
import { nameWithRunId } from './runs';

/** The Apache operator's SparkApplication. */
export const apache: Renderer<JobOptions> = {
  head: (job) => ({ apiVersion: 'spark.apache.org/v1', kind: 'SparkApplication', name: nameWithRunId(job) }),
  pods: (job) => ({ driver: podTemplate(job, 'driver'), executor: podTemplate(job, 'executor') }),
  spec: (job, pods) => {
    const { retries, cleanUpAfter } = job.props;
    return {
      runtimeVersions: { sparkVersion: job.runtime.spark },
      mainClass: job.mainClass,
      [job.language === 'Python' ? 'pyFiles' : 'jars']: job.mainFile,
      driverArgs: unlessEmpty(job.arguments.map(literal)),
      sparkConf: {
        ...job.conf,
        'spark.kubernetes.container.image': job.image,
        'spark.kubernetes.authenticate.driver.serviceAccountName': job.account.name,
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
    };
  },
};
