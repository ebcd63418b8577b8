import { written } from '../support/cases';

const onDemand = (more) =>
  written({
    executor: more,
    sparkConf: {
      'spark.kubernetes.executor.volumes.persistentVolumeClaim.spark-local-dir-1.mount.path': '/data',
      'spark.kubernetes.executor.volumes.persistentVolumeClaim.spark-local-dir-1.options.claimName': 'OnDemand',
      'spark.kubernetes.executor.volumes.persistentVolumeClaim.spark-local-dir-1.options.storageClass': 'fast',
      'spark.kubernetes.executor.volumes.persistentVolumeClaim.spark-local-dir-1.options.sizeLimit': '1Gi',
    },
  });

export const mistakes = [onDemand({})];

export const nearCases = [onDemand({ podSecurityContext: { fsGroup: 185 } })];
