import { SparkWorkflow } from '../../lib';
import { job } from '../support/synth';

const parameters = { day: { type: 'date', default: 'today' } };

export const errors = [
  job({ schedule: '@daily', arguments: ['--day={{ ds }}'] }),
  job({ executor: { env: { DAY: '{{ macros.ds_add(ds, -1) }}' } } }),
  job({ parameters, arguments: ['{{ dya }}'] }),
  job({ parameters, env: { 'my.day': '{{ day }}' } }),
  job({ parameters, sparkConf: { 'spark.app.name': 'load {{ day }}' } }),
  (chart) =>
    new SparkWorkflow(chart, 'Flow', { steps: [{ job: job({ onDemand: true, arguments: ['{{ ds }}'] })(chart) }] }),
];

export const nearCases = [
  job({ parameters, arguments: ['{{day}}'], env: { DAY: '{{ day }}' } }),
  job({ onDemand: true, arguments: ['{{ ds }}'] }),
  job({ arguments: ['{{ .Name }}', '{"a":{"b":1}}', '{{'], env: { LOG: '{{APP_ID}}' } }),
];
