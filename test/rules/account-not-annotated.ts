import { GcsStorage, S3Storage } from '../../lib';
import { irsa, object } from '../support/cases';
import { job } from '../support/synth';

const annotated = (role) =>
  job((chart) => ({
    storage: [new S3Storage({ credentials: irsa(chart, 'a') })],
    serviceAccount: object(chart, 'ServiceAccount', '', {
      metadata: { name: 'mine', annotations: role && { 'eks.amazonaws.com/role-arn': `arn:aws:iam::1:role/${role}` } },
    }),
  }));

export const errors = [
  annotated('b'),
  job({ storage: [new GcsStorage({ serviceAccountEmail: 'a@b.c' })], serviceAccount: 'mine' }),
];

export const warnings = [annotated(undefined)];

export const nearCases = [annotated('a')];
