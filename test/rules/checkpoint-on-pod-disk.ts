import { writtenConf } from '../support/cases';
import { job } from '../support/synth';

export const mistakes = [
  job({ checkpointLocation: '/tmp/checkpoints' }),
  job({ sparkConf: { 'spark.sql.streaming.checkpointLocation': 'file:///var/checkpoints' } }),
];

export const nearCases = [
  job({ checkpointLocation: 's3a://lake/checkpoints' }),
  job({ checkpointLocation: '/mnt/checkpoints', mounts: { '/mnt': { claim: 'shared' } } }),
];

export const warnings = [
  writtenConf({ 'spark.sql.streaming.checkpointLocation': '/tmp/checkpoints' }),
  job({ checkpointLocation: '/mnt/checkpoints', mounts: { '/mnt': { volume: { hostPath: { path: '/var/state' } } } } }),
];
