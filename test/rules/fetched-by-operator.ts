import { conf, plain, written } from '../support/cases';
import { job } from '../support/synth';

export const [mistakes, nearCases] = [undefined, plain].map((submitter) => [
  job({ submitter, jars: ['s3a://lake/lib.jar'] }),
  conf({ 'spark.submit.pyFiles': 's3a://lake/lib.zip' }, { submitter }),
]);

export const warnings = [written({ deps: { pyFiles: ['s3a://lake/lib.zip'] } })];
