import { S3Storage } from '../../lib';
import { irsa, object } from '../support/cases';
import { job } from '../support/synth';

export const [mistakes, nearCases] = [{}, { 'eks.amazonaws.com/role-arn': 'arn:aws:iam::1:role/a' }].map(
  (annotations) => [
    job((chart) => ({
      storage: [new S3Storage({ credentials: irsa(chart, 'a') })],
      serviceAccount: object(chart, 'ServiceAccount', '', { metadata: { name: 'mine', annotations } }),
    })),
  ],
);
