import { written } from '../support/cases';
import { job } from '../support/synth';

const env = { BUCKET: 'lake' };
const withBucket = (argument) => written({ arguments: [argument], driver: { envVars: env } });

export const warnings = [
  job({ arguments: ['--input s3a://lake/in'] }),
  job({ arguments: ['--password hunter2'] }),
  job({ arguments: ['$(BUCKET)'], env }),
  job({ arguments: ['${BUCKET}/in'], env }),
];

export const nearCases = [
  job({ arguments: ['--input', 's3a://lake/in', '--title=a b', '-- a comment', '$(date)'], env }),
  withBucket('$(BUCKET)'),
];
