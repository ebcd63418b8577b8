import { ALONE, conf, forApache, plain, written, writtenConf } from '../support/cases';

export const mistakes = [
  conf({ 'spark.master': 'yarn' }),
  conf({ 'spark.kubernetes.namespace': 'other' }),
  conf({ 'spark.driver.host': 'x' }, { submitter: plain }),
  written({ sparkConf: { 'spark.kubernetes.container.image': 'x' } }),
];

export const errors = [
  conf({ 'spark.driver.bindAddress': '0.0.0.0' }),
  forApache({ sparkConf: { 'spark.driver.host': 'driver' } }),
  written({ executor: { labels: { 'spark-role': 'worker' } } }),
  writtenConf(ALONE),
  conf({ 'spark.kubernetes.driver.master': 'https://other' }),
];

export const nearCases = [
  conf(ALONE),
  conf(ALONE, { submitter: plain }),
  written({ driver: { kubernetesMaster: 'local[2]' } }),
  conf({ 'spark.kubernetes.namespace': 'spark', 'spark.kubernetes.container.image.pullPolicy': 'Always' }),
];
