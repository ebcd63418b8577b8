import { conf, written } from '../support/cases';
import { job } from '../support/synth';

export const warnings = [written({ deps: { pyFiles: ['s3a://lake/lib.zip'] } })];

export const nearCases = [
  job({ jars: ['s3a://lake/lib.jar'] }),
  conf({ 'spark.submit.pyFiles': 's3a://lake/lib.zip' }),
];
