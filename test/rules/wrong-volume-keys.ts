import { writtenConf } from '../support/cases';

const volume = (kind, keys) => {
  const entries = Object.entries(keys).map(([key, value]) => [
    `spark.kubernetes.executor.volumes.${kind}.data.${key}`,
    value,
  ]);
  return writtenConf(Object.fromEntries(entries));
};
const mounted = { 'mount.path': '/data' };
const onDemand = { ...mounted, 'options.claimName': 'OnDemand', 'options.sizeLimit': '1Gi' };

export const errors = [
  volume('configMap', mounted),
  volume('hostPath', mounted),
  volume('emptyDir', { 'mount.readOnly': 'false' }),
  volume('persistentVolumeClaim', onDemand),
];

export const nearCases = [
  volume('emptyDir', mounted),
  volume('persistentVolumeClaim', { ...onDemand, 'options.storageClass': 'fast' }),
];
