import { Testing } from 'cdk8s';
import { define } from './chart';

test('the chart passes every check, and applying it starts no job', () => {
  const chart = Testing.chart();
  define(chart);
  // This throws on any error, with the fix in the message.
  const objects = Testing.synth(chart);
  expect(objects.map(({ kind }) => kind)).not.toContain('SparkApplication');
});
