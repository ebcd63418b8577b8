// What a workflow synthesizes to, and the commands against a mock of kubectl. test/matrix has the real Argo.
import { join } from 'node:path';
import { App } from 'cdk8s';
import { load } from 'js-yaml';
import { SparkDefaults, SparkInclude, Submitter } from '../../lib';
import { cli, plan, withKubectl } from '../support/cli';
import { chartOf, findings, idsOf, ofKind, scratch, synth } from '../support/synth';
import { DIAMOND, workflow } from '../support/workflows';

const parameters = { day: { type: 'date', default: 'yesterday' } };
const JOBS = {
  a: { parameters, arguments: ['{{ day }}', '$(HOME) $$ {{ .a }}'] },
  b: { submitter: Submitter.sparkSubmit() },
};
const objectsOf = (props) => synth(workflow(DIAMOND, props, JOBS));

test("each step has its job's run, in which only our own placeholders are left for Argo and Kubernetes to expand", () => {
  const objects = objectsOf({});
  const [graph, { resource }] = ofKind(objects, 'WorkflowTemplate').spec.templates;
  expect(graph.dag.tasks.map(({ name, dependencies = [] }) => `${name}:${dependencies}`)).toEqual([
    'a:',
    'b:a',
    'c:a',
    'd:b,c',
  ]);
  expect(resource.manifest).not.toMatch(/\$[$(]/);
  expect(resource.manifest.match(/\{\{.*?\}\}/g).filter((tag) => !tag.includes('workflow.'))).toEqual([]);
  const template = load(objects.find(({ metadata }) => metadata.name === 'a-on-demand').data['job.yaml']);
  const { spec } = JSON.parse(resource.manifest.replace(/\{\{=.*?\}\}/g, '""'));
  expect({ ...spec, driver: spec.driver.template.metadata }).toEqual({
    ...template.spec,
    driver: template.spec.driver.template.metadata,
  });
});

test('its account may only create and read the kinds of its jobs', () => {
  const { rules } = objectsOf({}).findLast(({ kind }) => kind === 'Role');
  expect(rules.map(({ resources, verbs }) => `${resources}: ${verbs}`)).toEqual([
    'workflowtaskresults: create,patch',
    'jobs: create,get',
    'sparkapplications: create,get',
  ]);
});

test('it takes the shared time zone and alerts, and its schedule is checked', () => {
  const objects = synth((chart) => {
    new SparkDefaults(chart, 'Defaults', { timeZone: 'Europe/Paris', alerts: true });
    workflow({ a: '' }, { schedule: '0 3 * * *' })(chart);
  });
  expect(objects.at(-1).spec).toMatchObject({
    schedules: ['0 3 * * *'],
    timezone: 'Europe/Paris',
    concurrencyPolicy: 'Forbid',
  });
  expect(objects.at(-2).spec.groups[0].rules.map(({ alert }) => alert)).toContain('SparkScheduleLate');
  expect(idsOf(workflow({ a: '' }, { schedule: '0 3 * *', timeZone: 'UTC' }))).toEqual(['wrong-schedule']);
  expect(idsOf(workflow({ a: '' }, { schedule: '@daily' }, { a: { parameters: { day: {} } } }))).toEqual([
    'wrong-parameter',
  ]);
});

test('a spark.yaml gives the same workflow, and names the line of a job that it lacks', () => {
  const include = (steps) => (chart) => {
    const text = `images: { app: { reference: 'example.com/spark:1', sparkVersion: 4.1.4, connectors: [s3] } }
defaults: { image: app, storage: [s3] }
jobs:
  a: &job { onDemand: true, mainApplicationFile: /opt/spark/app/job.py }
  b: *job
workflows:
  flow:
    steps: ${steps}`;
    new SparkInclude(chart, 'File', { path: join(scratch({ 'spark.yaml': text }), 'spark.yaml') });
  };
  expect(synth(include('[{ job: a }, { job: b, after: [a] }]')).at(-1)).toEqual(
    synth(workflow({ a: '', b: 'a' })).at(-1),
  );
  expect(findings(include('[{ job: a }, { job: bb }]'))).toMatchObject([
    { path: expect.stringContaining('spark.yaml:8'), fix: 'Name b.' },
  ]);
});

test.each([{}, { schedule: '@daily' }])(
  'plan names the step that has changed, and a cluster without Argo: %j',
  async (props) => {
    const [before, after] = [JOBS, { ...JOBS, c: { retries: 2 } }].map((jobs) => {
      const app = new App({ outdir: scratch() });
      chartOf(workflow(DIAMOND, props, jobs), app);
      app.synth();
      return app.outdir;
    });
    expect(await plan([after, '--against', before])).toMatchObject({
      effects: { flow: 'changes from its next run' },
      causes: { flow: ['the step c'] },
    });
    const { details } = await plan([after], withKubectl({ 'workflows.argoproj.io': 'no such kind' }));
    expect(details.filter(({ path }) => path === 'spark/flow')).toMatchObject([
      { id: 'missing-object', value: 'workflows.argoproj.io' },
    ]);
  },
);

test('a retry has the dates of the run that failed, and only the steps that are left', async () => {
  const schedule = objectsOf({ schedule: '@daily' }).at(-1);
  const name = `flow-${Date.parse('2026-03-01') / 1000}`;
  const phases = { a: 'Succeeded', b: 'Failed', c: 'Succeeded', d: 'Omitted' };
  const failed = {
    apiVersion: schedule.apiVersion,
    kind: 'Workflow',
    metadata: { name, ownerReferences: [], creationTimestamp: '2026-03-02T10:00:00Z' },
    spec: schedule.spec.workflowSpec,
    status: {
      phase: 'Failed',
      nodes: Object.entries(phases).map(([job, phase]) => ({ name: `${name}.${job}`, phase })),
    },
  };
  const options = withKubectl({ 'cronworkflows.argoproj.io': [schedule], [`workflows.argoproj.io/${name}`]: failed });
  const typed = (...args) => cli(['run', 'flow', '--no-wait', '--namespace', 'spark', ...args], options);
  expect(await typed('--retry', name)).toMatchObject({ status: 0 });
  const { spec } = options.changes()[0].object;
  expect(spec.arguments.parameters).toEqual([{ name: 'day', value: '2026-02-28' }]);
  expect(spec.templates[0].dag.tasks).toMatchObject([
    { name: 'b', dependencies: [] },
    { name: 'd', dependencies: ['b'] },
  ]);
  for (const args of [
    ['--conf', 'a=b'],
    ['--', 'a'],
    ['--retry', 'flow-1'],
  ])
    expect(await typed(...args)).toMatchObject({ status: 2 });
  expect(options.changes()).toHaveLength(1);
});
