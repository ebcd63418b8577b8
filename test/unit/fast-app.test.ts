import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ApiObject, App, Chart, JsonPatch, YamlOutputType } from 'cdk8s';
import * as plus from 'cdk8s-plus-27';
import { loadAll } from 'js-yaml';
import { FastApp } from '../../lib';
import { chartOf, EXAMPLES, job, scratch } from '../support/synth';

function written(Type, define, props = {}) {
  const outdir = scratch();
  chartOf(define, new Type({ outdir, ...props })).node.root.synth();
  const read = (name) => (name.endsWith('.yaml') ? loadAll(readFileSync(join(outdir, name), 'utf8')) : 'not YAML');
  return Object.fromEntries(readdirSync(outdir).map((name) => [name, read(name)]));
}

const mixed = (chart) => {
  new plus.Deployment(chart, 'Web', { containers: [{ image: 'web', args: ['on', '1', ''] }] });
  new ApiObject(chart, 'Odd', {
    apiVersion: 'v1',
    kind: 'Odd',
    spec: { empty: [[], {}], nested: [[1, [true]]], no: 1.5 },
  });
  new Chart(chart.node.root, 'Empty');
  ApiObject.of(
    job((scope) => ({
      image: EXAMPLES['third-party-s3'](new Chart(scope.node.root, 'Lake')).image,
      mainApplicationFile: '/a.py',
    }))(chart),
  ).addJsonPatch(JsonPatch.add('/spec/proxyUser', 'ann'));
};
const shout = { resolve: (context) => context.value === 'cluster' && context.replaceValue('client') };

test.each([
  ...Object.entries(EXAMPLES).map(([name, define]) => [name, define, {}]),
  ['other objects, patches and several charts', mixed, { outputFileExtension: '.yaml' }],
  ['a resolver', mixed, { resolvers: [shout] }],
  ['another output type', mixed, { yamlOutputType: YamlOutputType.FILE_PER_RESOURCE }],
  ['dependent charts', (chart) => [mixed(chart), chart.addDependency(new Chart(chart.node.root, 'First'))], {}],
])('writes the same files and objects as App: %s', (_, define, props) => {
  expect(written(FastApp, define, props)).toEqual(written(App, define, props));
});

test('stops at an error, and writes nothing', () => {
  const outdir = scratch();
  expect(() => chartOf(job({ schedule: 'never' }), new FastApp({ outdir })).node.root.synth()).toThrow(
    'wrong-schedule',
  );
  expect(readdirSync(outdir)).toEqual([]);
});
