import { conf, plain } from '../support/cases';
import { job } from '../support/synth';

export const [mistakes, nearCases] = [undefined, plain].map((submitter) => [
  job({ submitter, jars: ['s3a://lake/lib.jar'] }),
  conf({ 'spark.submit.pyFiles': 's3a://lake/lib.zip' }, { submitter }),
]);
