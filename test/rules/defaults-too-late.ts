import { Construct } from 'constructs';
import { SparkDefaults } from '../../lib';
import { history } from '../support/cases';
import { job } from '../support/synth';

const defaults = (scope, props = { encrypt: true }) => new SparkDefaults(scope, 'Defaults', props);
const team = (chart, name) => new Construct(chart, name);

export const errors = [
  (chart) => [job()(chart), defaults(chart)],
  (chart) => [job()(team(chart, 'A')), defaults(chart.node.root), job({ name: 'b' })(team(chart, 'B'))],
];

export const nearCases = [
  (chart) => [defaults(chart, { historyServer: history({})(chart) }), job()(chart)],
  (chart) => [job()(chart), job({ name: 'b' })(defaults(team(chart, 'B')).node.scope)],
];
