import { Chart } from 'cdk8s';
import { object } from '../support/cases';
import { job } from '../support/synth';

export const mistakes = [
  (chart) => [job()(chart), object(chart, 'ServiceAccount', 'job')],
  (chart) => [job()(chart), job()(new Chart(chart.node.root, 'other', { namespace: 'spark' }))],
];

export const nearCases = [(chart) => [job()(chart), object(chart, 'ConfigMap', 'job')]];

const signedAs = (role) => job({ serviceAccountAnnotations: { role } });
export const errors = [
  (chart) => [signedAs('a')(chart), signedAs('b')(new Chart(chart.node.root, 'other', { namespace: 'spark' }))],
];
