import { S3Storage } from '../../lib';
import { job } from '../support/synth';

export const mistakes = [
  job({ storage: [new S3Storage({ buckets: ['a', 'b'] }), new S3Storage({ buckets: ['b'] })] }),
  job({ storage: [new S3Storage(), new S3Storage()] }),
];

export const nearCases = [
  job({ storage: [new S3Storage({ buckets: ['a'] }), new S3Storage({ buckets: ['a.b'] }), new S3Storage()] }),
];
