import { Chart } from 'cdk8s';
import { object } from '../support/cases';
import { job } from '../support/synth';

export const [mistakes, nearCases] = ['other', 'spark'].map((namespace) => [
  job((chart) => ({
    serviceAccount: object(new Chart(chart.node.root, 'other', { namespace }), 'ServiceAccount', 'spark'),
  })),
  job((chart) => ({
    env: { KEY: { secret: object(new Chart(chart.node.root, 'other', { namespace }), 'Secret', 'keys'), key: 'a' } },
  })),
]);
