// What the API server itself says of our output.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ApiObject, App, Chart } from 'cdk8s';
import { FastApp } from '../../lib';
import { Manifest } from '../../lib/cdk8s/manifest';
import { run, useSite } from '../support/cluster';
import { installArgoCrds, installRuleCrd } from '../support/modules';
import { installApacheCrd } from '../support/schemas';
import { EXAMPLES, scratch } from '../support/synth';
import { AWKWARD_TEXTS } from '../support/texts';

const site = useSite('admit');

beforeAll(() => Promise.all([installApacheCrd(), installArgoCrds(), installRuleCrd()]));

function admit(Type, define) {
  const outdir = scratch();
  const app = new Type({ outdir });
  define(new Chart(app, 'test', { namespace: site.name }));
  app.synth();
  const input = readFileSync(
    join(
      outdir,
      readdirSync(outdir).find((name) => name.endsWith('.yaml')),
    ),
    'utf8',
  );
  const count = app.node.findAll().filter((construct) => ApiObject.isApiObject(construct)).length;
  // A warning is how the restricted standard speaks of a Deployment or a Job.
  const args = [
    'create',
    '--dry-run=server',
    '--validate=strict',
    '--warnings-as-errors',
    '--output',
    'jsonpath={@}{"\\n"}',
    '--filename',
    '-',
  ];
  return run('kubectl', args, { input }).then((lines) => ({
    count,
    objects: lines
      .trim()
      .split('\n')
      .map((line) => JSON.parse(line)),
  }));
}

test.each(Object.entries(EXAMPLES))(
  '%s is admitted under strict validation and the restricted standard',
  async (_, define) => {
    await site.kubectl('label', 'namespace', site.name, '--overwrite', 'pod-security.kubernetes.io/warn=restricted');
    const { count, objects } = await admit(App, define);
    expect(objects).toHaveLength(count);
  },
);

test.each([App, FastApp])('text that %p writes comes back unchanged', async (Type) => {
  const data = Object.fromEntries([
    ...AWKWARD_TEXTS.map((text, index) => [`key${index}`, text]),
    ...['no', 'on', '010', '1.50', '0o777', '1e1_0'].map((key) => [key, 'a']),
  ]);
  const { objects } = await admit(
    Type,
    (chart) => new Manifest(chart, 'Texts', { apiVersion: 'v1', kind: 'ConfigMap', metadata: {}, data }),
  );
  expect(objects[0].data).toEqual(data);
});
