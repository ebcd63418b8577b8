import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { App, Chart, Duration } from 'cdk8s';
import fc from 'fast-check';
import { load } from 'js-yaml';
import { FastApp, Queue, SparkDefaults, Submitter } from '../../lib';
import { toTemplateYaml } from '../../lib/cdk8s/template-yaml';
import { history } from '../support/cases';
import { chartOf, declared, findings, idsOf, job, mainOf, scratch, synth, withoutStartup } from '../support/synth';
import { AWKWARD_TEXTS } from '../support/texts';

const SUBMITTERS = [Submitter.kubeflow(), Submitter.apache(), Submitter.sparkSubmit()];
const templateOf = (props) => load(mainOf({ onDemand: true, ...props }).data['job.yaml']);

test.each(SUBMITTERS)(
  'applying it makes its account and Role, and keeps the same job as a template, under submitter %#',
  (submitter) => {
    const image = (chart) => declared(chart);
    const objects = synth(job((chart) => ({ onDemand: true, submitter, image: image(chart) })));
    expect(objects.map(({ kind, metadata }) => `${kind} ${metadata.name}`)).toEqual([
      'ServiceAccount job',
      expect.stringMatching(/^Role /),
      'RoleBinding job',
      'NetworkPolicy job',
      'ConfigMap job-on-demand',
    ]);
    const metadata = { generateName: 'job-', namespace: 'spark', labels: { 'spark-constructs/on-demand': 'job' } };
    expect(withoutStartup(load(objects.at(-1).data['job.yaml']))).toEqual({
      ...withoutStartup(mainOf((chart) => ({ submitter, image: image(chart) }))),
      metadata,
    });
  },
);

test('a job is not on demand unless it says so', () => {
  expect([mainOf({}).kind, mainOf({ onDemand: false }).kind]).toEqual(['SparkApplication', 'SparkApplication']);
});

test('its runs do not overlap, and three of each outcome are kept, unless it says otherwise', () => {
  expect(mainOf({ onDemand: true }).data).toMatchObject({
    concurrencyPolicy: 'Forbid',
    successfulRunHistoryLimit: '3',
    failedRunHistoryLimit: '3',
  });
  const props = {
    onDemand: true,
    concurrencyPolicy: 'Allow',
    failedRunHistoryLimit: 9,
    cleanUpAfter: Duration.hours(1),
  };
  expect([findings(job(props)), mainOf(props).data]).toMatchObject([
    [],
    { concurrencyPolicy: 'Allow', failedRunHistoryLimit: '9' },
  ]);
});

test('props that say when an applied job runs are refused on it, and shared ones pass it by', () => {
  for (const props of [{ schedule: '@daily' }, { suspend: true }, { runId: 'a' }])
    expect(findings(job({ onDemand: true, ...props }))).toMatchObject([
      { id: 'invalid-prop', at: Object.keys(props)[0] },
    ]);
  const [shared] = synth((chart) => {
    new SparkDefaults(chart, 'Defaults', { suspend: true, runId: 'a' });
    job({ onDemand: true })(chart);
  }).slice(-1);
  expect(shared.data['job.yaml']).not.toMatch(/suspend|run-id/);
});

test('it is checked as any job, and keeps its queue', () => {
  expect(idsOf(job({ onDemand: true, sparkConf: { 'spark.executor.memory': '4Gi' } }))).toContain('wrong-value');
  expect(templateOf({ queue: Queue.kueue('batch') }).metadata.labels).toMatchObject({
    'kueue.x-k8s.io/queue-name': 'batch',
  });
  expect(idsOf(job({ onDemand: true, queue: Queue.volcano('a'), submitter: Submitter.sparkSubmit() }))).toEqual([
    'queue-cannot-honour',
  ]);
});

test('a job that `run` can start knows its history server, and no other changes for it', () => {
  const annotationsOf = (props) => {
    const main = mainOf((chart) => ({ historyServer: history({ name: 'history' })(chart), ...props }));
    return (props.onDemand ? load(main.data['job.yaml']) : main).metadata.annotations?.['spark-constructs/history'];
  };
  const known = 'http://history.spark.svc:18080';
  expect([{ onDemand: true }, { schedule: '@daily' }, {}].map(annotationsOf)).toEqual([known, known, undefined]);
});

test.each([App, FastApp])('%p writes the template to a file, and removes that of a job that is gone', (Type) => {
  const outdir = scratch();
  const write = (name) => {
    const app = new Type({ outdir });
    const chart = new Chart(app, 'test', { namespace: 'spark', labels: { team: 'a' } });
    job({ name, onDemand: true, image: declared(chart), arguments: ['{{ ds }}'], env: { A: '{{ .a }}' } })(chart);
    app.synth();
    return chart.toJson().at(-1).data['job.yaml'];
  };
  write('old');
  const kept = write('new');
  const text = readFileSync(join(outdir, 'on-demand/spark/new.yaml'), 'utf8');
  expect(load(text)).toEqual(load(kept));
  expect(load(text).metadata.labels.team).toBe('a');
  expect(text.match(/\{[{%#].*/g)).toEqual(['{{ ds }}']);
  expect(existsSync(join(outdir, 'on-demand/spark/old.yaml'))).toBe(false);
});

test('a folder of that name with files of the user is left alone', () => {
  const outdir = scratch({ 'on-demand/mine.yaml': 'a: b' });
  const { node } = chartOf((chart) => job({ onDemand: true, image: declared(chart) })(chart), new App({ outdir }));
  expect(() => node.root.synth()).toThrow('did not write');
  expect(readFileSync(join(outdir, 'on-demand/mine.yaml'), 'utf8')).toBe('a: b');
});

test('a placeholder is live in any argument or variable, and the start of a Jinja comment is not', () => {
  const texts = ['select 1\nwhere d = {{ ds }}', 'é {{ ds }}', ' {{ ds }} ', '{# {{ ds }}', '{#'];
  const yaml = toTemplateYaml({ spec: { args: texts, env: texts.map((value) => ({ name: 'A', value })) } }, texts);
  expect(yaml).not.toContain('{#');
  const filled = texts.map((text) => text.replace('{{ ds }}', '2026-01-31'));
  expect(load(yaml.replaceAll('{{ ds }}', '2026-01-31').replaceAll("{{ '{' }}", '{')).spec).toEqual({
    args: filled,
    env: filled.map((value) => ({ name: 'A', value })),
  });
});

test('any text in a template reads back as it was, and only an argument has a live placeholder', () => {
  const piece = fc.constantFrom(...AWKWARD_TEXTS, '{{', '{%', '{#', '{{{', '}}', '\n', 'spark_constructs_text_0');
  const text = fc.array(piece, { maxLength: 4 }).map((pieces) => pieces.join(''));
  fc.assert(
    fc.property(text, text, text, (argument, key, value) => {
      const object = {
        apiVersion: 'v1',
        kind: 'A',
        metadata: {},
        spec: { args: [argument], conf: { [`a${key}`]: value }, list: [[value]] },
      };
      expect(load(toTemplateYaml(object, [argument]).replaceAll("{{ '{' }}", '{'))).toEqual(object);
      expect(toTemplateYaml(object, [])).not.toMatch(/\{[{%#]/);
    }),
    { seed: 16, numRuns: 400 },
  );
});
