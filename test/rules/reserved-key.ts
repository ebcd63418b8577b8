import { conf, plain, written } from '../support/cases';

export const mistakes = [
  conf({ 'spark.master': 'yarn' }),
  conf({ 'spark.kubernetes.namespace': 'other' }),
  conf({ 'spark.driver.host': 'x' }, { submitter: plain }),
  written({ sparkConf: { 'spark.kubernetes.container.image': 'x' } }),
];

export const nearCases = [
  conf({ 'spark.kubernetes.namespace': 'spark', 'spark.kubernetes.container.image.pullPolicy': 'Always' }),
];
