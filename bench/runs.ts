// `runs` in a namespace with 2,000 runs of 20 jobs, under each of two submitters. The runs are suspended, so they have no pods.
import assert from 'node:assert';
import { join } from 'node:path';
import { load } from 'js-yaml';
import { SparkApplication, Submitter } from '../lib';
import { program, run, Site, until } from '../test/support/cluster';
import { compare, ROOT, timed } from './measure';

const [JOBS, RUNS_OF_EACH] = [20, 100];

async function measure(site: Site, submitter: 'kubeflow' | 'sparkSubmit'): Promise<void> {
  await site.open();
  await site.apply((chart: Parameters<Site['parts']>[0]) => {
    site.defaults(chart);
    for (let index = 0; index < JOBS; index++) {
      const props = { name: `job-${index}`, onDemand: true, mainApplicationFile: program('rows') };
      new SparkApplication(chart, props.name, { ...props, submitter: Submitter[submitter]() });
    }
  });
  for (const { data } of await site.list('configmaps', 'spark-constructs/on-demand')) {
    const template = load(data['job.yaml']) as { spec: object };
    const items = Array(RUNS_OF_EACH).fill({ ...template, spec: { ...template.spec, suspend: true } });
    await run('kubectl', ['create', '--filename', '-'], {
      input: JSON.stringify({ apiVersion: 'v1', kind: 'List', items }),
    });
  }
  const [resource, state] =
    submitter === 'kubeflow' ? ['sparkapplications.sparkoperator.k8s.io', / SUSPENDED /g] : ['jobs', / Suspended /g];
  await until(
    'the controller to catch up',
    async () => (await site.kubectl('get', resource)).match(state)?.length === JOBS * RUNS_OF_EACH,
  );

  const command = ['node', join(ROOT, 'build/cli/main.js'), 'runs', '--namespace', site.name];
  assert.equal(JSON.parse(await run('node', [...command.slice(1), 'job-7', '--format', 'json'])).length, RUNS_OF_EACH);
  const { seconds, megabytes } = compare({ runs: () => timed(command) }).runs;
  console.log(`${submitter}: ${seconds.toFixed(2)} s, ${megabytes.toFixed(0)} MB`);
}

void (async () => {
  for (const submitter of ['sparkSubmit', 'kubeflow'] as const) {
    const site = new Site('runs');
    await measure(site, submitter).finally(() => site.close());
    await run('kubectl', ['wait', 'namespace', site.name, '--for', 'delete', '--timeout', '10m']);
  }
})();
