import { S3Storage } from '../../lib';
import { irsa } from '../support/cases';
import { job } from '../support/synth';

export const [mistakes, nearCases] = ['b', 'a'].map((other) => [
  job((chart) => {
    const [first, second] = [irsa(chart, 'a'), other === 'a' ? undefined : irsa(chart, other)];
    return {
      storage: [new S3Storage({ credentials: first }), new S3Storage({ buckets: ['x'], credentials: second ?? first })],
    };
  }),
]);
