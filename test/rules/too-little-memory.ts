import { Size } from 'cdk8s';
import { conf, writtenConf } from '../support/cases';
import { job } from '../support/synth';

export const mistakes = [conf({ 'spark.executor.memory': '256m' }), job({ driver: { memory: Size.mebibytes(400) } })];

export const nearCases = [
  writtenConf({ 'spark.testing.reservedMemory': '1' }, { executor: { memory: '256m' } }),
  job({ driver: { memory: Size.mebibytes(512) } }),
];
