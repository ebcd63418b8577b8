import { containerName, type JobOptions, literal, unlessEmpty } from '../../model';
import { milliseconds } from '../../model/units';
import type { Renderer } from '../../render/renderer';
import { clusterPods, nameWithRunId, retriesOf } from '../common';

/** The Apache operator's SparkApplication. */
export const renderer: Renderer<JobOptions> = {
  head: (job) => ({ apiVersion: 'spark.apache.org/v1', kind: 'SparkApplication', name: nameWithRunId(job) }),
  pods: clusterPods,
  spec: (job, pods) => {
    const { cleanUpAfter, retryInterval } = job.props;
    const retries = retriesOf(job);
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
          ? {
              restartPolicy: 'OnFailure',
              maxRestartAttempts: retries,
              restartBackoffMillis: retryInterval && milliseconds(retryInterval),
            }
          : { restartPolicy: 'Never' },
        // After five minutes of waiting for a node, the operator would call the job failed, and let it run all the same.
        applicationTimeoutConfig: {
          driverStartTimeoutMillis: 0,
          driverReadyTimeoutMillis: 0,
          executorStartTimeoutMillis: 0,
        },
        // The operator's own default removes the driver, and its log, the moment that it ends.
        resourceRetainPolicy: 'Always',
        resourceRetainDurationMillis: cleanUpAfter && milliseconds(cleanUpAfter),
      },
    };
  },
};
