// A spark.yaml: as a project, inside a chart, and with each slip that people make.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import Ajv from 'ajv/dist/2020';
import { Construct } from 'constructs';
import fc from 'fast-check';
import { dump, load } from 'js-yaml';
import * as lib from '../../lib';
import { examine } from '../../lib/include/examine';
import { sectionsIn } from '../../lib/include/read';
import { cli } from '../support/cli';
import { ROOT } from '../support/cluster';
import { codeOf } from '../support/pages';
import { built, findings, ofKind, scratch, synth } from '../support/synth';

const HEAD = `images:
  app: { reference: example.com/spark:1, sparkVersion: 4.1.4, connectors: [s3] }
defaults:
  image: app
jobs:
  orders:
    mainApplicationFile: /job.py
`;
const examined = (text) => examine('spark.yaml', sectionsIn(text, 'spark.yaml'));
const including = (text) => {
  const path = join(scratch({ 'spark.yaml': text }), 'spark.yaml');
  return (chart) => new lib.SparkInclude(chart, 'Team', { path });
};

test.each([
  ['    shedule: 0 3 * * *', 8, 'Write schedule.'],
  ['    executor:\n      memory: 4', 9, "'4g'"],
  ['    image: ap', 8, 'Name app.'],
  ['    timeout:', 8, 'Give it one'],
  ['    onDemand: no', 8, 'true, without quotes'],
  ['    storage: [{ s4: {} }]', 8, 'Write s3.'],
  ['    storage:\n      - s3: { credentials: { secrt: a } }', 9, '{ secret: s3-keys }'],
  ['    retries: 1\n    retries: 2', 9, ''],
  ['    sparkConf:\n      spark.a.b: 1\n      spark.executor.memroy: 4g', 10, 'spark.executor.memory'],
  ['    schedule: 0 3 * *', 8, ''],
  ['    driver:\n      cores: 1\n      memory: 10m', 10, ''],
])('%j is one error, on line %i', (lines, line, fix) => {
  const errors = examined(`${HEAD}${lines}\n`).findings.filter(({ severity }) => severity === 'error');
  expect(errors).toMatchObject([{ line, fix: expect.stringContaining(fix) }]);
});

test('text that YAML would read as something else arrives as typed', () => {
  const words = ['no', '1.10', '0644', '1e3', '2026-01-31', '12:30', 'on', '0x1F'];
  const [{ spec }] = examined(`${HEAD}    schedule: 0 3 * * *\n    arguments: [${words}]\n`).jobs();
  expect(spec).toMatchObject({ schedule: '0 3 * * *', template: { arguments: words } });
  expect(() => examined(`${HEAD}    schedule: */5 * * * *\n`)).toThrow(/^spark.yaml:8: .* Put quotes around/);
});

test('a file past its limits is refused', () => {
  expect(() => examined(`a: ${'['.repeat(200)}${']'.repeat(200)}`)).toThrow('nesting deeper than 100');
  const path = join(scratch({ 'spark.yaml': '#'.repeat(17 * 2 ** 20) }), 'spark.yaml');
  expect(() => synth((chart) => new lib.SparkInclude(chart, 'Team', { path }))).toThrow('over 16 MiB');
});

test("an included file takes the chart's defaults, under its own, and keeps them to itself", () => {
  const objects = synth((chart) => {
    new lib.SparkDefaults(chart, 'Defaults', { image: built(chart), sparkConf: { 'spark.a.b': 1, 'spark.a.c': 1 } });
    including('defaults: { sparkConf: { spark.a.c: 2 } }\njobs: { team: { mainApplicationFile: /job.py } }')(chart);
    new lib.SparkApplication(chart, 'Own', { name: 'own', mainApplicationFile: '/job.py' });
  });
  expect(objects.filter(({ kind }) => kind === 'SparkApplication')).toMatchObject([
    { metadata: { name: 'team', namespace: 'spark' }, spec: { sparkConf: { 'spark.a.b': '1', 'spark.a.c': '2' } } },
    { metadata: { name: 'own' }, spec: { sparkConf: { 'spark.a.c': '1' } } },
  ]);
  expect(findings(including(`namespace: other\n${HEAD}`))).toMatchObject([
    { at: 'namespace', path: expect.stringMatching(/spark.yaml:1$/) },
  ]);
});

test('a folder with only a spark.yaml synthesizes, and a slip changes no output', async () => {
  const cwd = scratch({ 'spark.yaml': HEAD });
  expect(await cli(['synth'], { cwd })).toMatchObject({ status: 0 });
  const output = readFileSync(join(cwd, 'dist/spark.k8s.yaml'), 'utf8');
  writeFileSync(join(cwd, 'spark.yaml'), `${HEAD}    retrys: 1\n`);
  const { status, stderr } = await cli(['synth'], { cwd });
  expect([status, readFileSync(join(cwd, 'dist/spark.k8s.yaml'), 'utf8')]).toEqual([2, output]);
  expect(stderr).toMatch(/^error \[invalid-prop\] spark.yaml:8\n/);
  expect(await cli(['check', 'spark.yaml'], { cwd })).toMatchObject({ status: 1 });
});

test("the schema and the checks take the template and the manual's files, and the schema refuses a slip", () => {
  const isValid = new Ajv({ strict: false }).compile(JSON.parse(readFileSync(join(ROOT, 'schema.json'), 'utf8')));
  const texts = [
    readFileSync(join(ROOT, 'assets/project/spark.yaml'), 'utf8'),
    ...codeOf('docs/spark-yaml.md', undefined, 'yaml'),
  ];
  for (const text of texts) {
    expect([isValid(load(text)), isValid.errors]).toEqual([true, null]);
    expect(findings(including(text.replace(/^namespace.*|, files: .*\]|^ +files: .*/gm, '')))).toEqual([]);
  }
  expect(isValid(load(`${HEAD}    retrys: 1`))).toBe(false);
});

test.each([
  'images: { spark: { repository: example.com/spark, sparkVersion: 4.1.4, acknowledge: [job-killed] } }',
  'images: { app: { base: spark, files: [job.py] } }',
  'images: { ready: { reference: apache/spark:4.1.4, sparkVersion: 4.1.4 } }',
  'historyServers: { history: { image: app, logDirectory: s3a://lake/events, storage: [s3] } }',
  'connectServers: { connect: { image: app, catalogs: [delta] } }',
  'thriftServers: { thrift: { image: app, historyServer: history } }',
  'workflows: { nightly: { steps: [{ job: a }, { job: b, after: [a] }] } }',
])('the schema takes names where code has constructs: %s', (text) => {
  const isValid = new Ajv({ strict: false }).compile(JSON.parse(readFileSync(join(ROOT, 'schema.json'), 'utf8')));
  expect([isValid(load(text)), isValid.errors]).toEqual([true, null]);
});

describe('a chart and its spark.yaml', () => {
  const { Catalog, Committer, GcsStorage, Queue, S3Credentials, S3Storage, Submitter } = lib;
  const text = fc.oneof(fc.constantFrom('no', '1.10', '0 3 * * *', '$(A)', '- a: #', '', '\u00e9\n'), fc.string());
  const same = (arbitrary) => arbitrary.map((value) => [value, () => value]);
  const some = (props) => fc.record(props, { requiredKeys: [] });
  const uri = 'https://catalog.example.com';
  /** Each prop as a file has it, and as code makes it. */
  const shared = {
    sparkConf: same(
      fc.dictionary(fc.constantFrom('spark.a.b', 'spark.a.c'), fc.oneof(text, fc.integer(), fc.boolean())),
    ),
    env: same(fc.dictionary(fc.constantFrom('A', 'B'), fc.oneof(text, fc.constant({ field: 'spec.nodeName' })))),
    executor: same(
      some({
        memory: fc.constantFrom('4g', '900Mi'),
        cpuRequest: fc.constantFrom(0.5, '250m'),
        cores: fc.integer({ min: 1, max: 8 }),
      }),
    ),
    retries: same(fc.nat(3)),
    timeout: same(fc.constantFrom('2h', '90s')),
    podTemplate: same(fc.constant({ spec: { securityContext: { fsGroup: null } } })),
    submitter: fc.constantFrom('kubeflow', 'sparkSubmit').map((word) => [word, () => Submitter[word]()]),
    queue: fc.constant([{ yunikorn: 'root.a' }, () => Queue.yunikorn('root.a')]),
    committer: fc.constantFrom(
      ['magic', () => Committer.magic()],
      [{ file: { version: 1 } }, () => Committer.file({ version: 1 })],
    ),
    catalogs: fc.constantFrom(
      [['delta'], () => [Catalog.delta()]],
      [[{ icebergRest: { name: 'lake', uri } }], () => [Catalog.icebergRest('lake', { uri })]],
    ),
    storage: fc.constantFrom(
      [['s3', 'gcs'], () => [new S3Storage(), new GcsStorage()]],
      [
        [{ s3: { endpoint: uri, credentials: { secret: 'keys' } } }],
        (scope) => [
          new S3Storage({
            endpoint: uri,
            credentials: S3Credentials.fromSecretName(scope, `Keys${scope.node.children.length}`, 'keys'),
          }),
        ],
      ],
    ),
  };
  const own = { ...shared, arguments: same(fc.array(text)), schedule: same(fc.constant('0 3 * * *')) };
  const side = (props, pick) => Object.fromEntries(Object.entries(props).map(([key, pair]) => [key, pick(pair)]));
  const inFile = (props) => side(props, ([value]) => value);

  test('give the same objects', () => {
    const image = {
      reference: 'example.com/spark:1',
      sparkVersion: '4.1.4',
      connectors: ['s3', 'gcs', 'delta', 'iceberg'],
    };
    const main = { mainApplicationFile: '/job.py' };
    const acknowledge = [
      'file-committer-on-s3',
      'committer-unsupported',
      'catalog-without-store',
      'prebuilt-image-loses-rows',
      'store-not-listed',
    ];
    const property = fc.property(
      some(shared),
      fc.array(some(own), { minLength: 1, maxLength: 3 }),
      (defaults, jobs) => {
        const file = {
          acknowledge,
          images: { app: image },
          defaults: { image: 'app', ...inFile(defaults) },
          historyServers: { history: { logDirectory: 's3a://lake/events', storage: ['s3'] } },
          jobs: Object.fromEntries(
            jobs.map((job, index) => [`job-${index}`, { ...main, historyServer: 'history', ...inFile(job) }]),
          ),
        };
        const fromCode = synth((chart) => {
          const scope = new Construct(chart, 'Team');
          const inCode = (props) => side(props, ([, make]) => make(scope));
          const { reference, ...contents } = image;
          lib.acknowledge(scope, ...acknowledge);
          new lib.SparkDefaults(scope, 'Defaults', {
            image: lib.SparkImage.fromRegistry(scope, 'Image', reference, contents),
            ...inCode(defaults),
          });
          const historyServer = new lib.HistoryServer(scope, 'History', {
            name: 'history',
            logDirectory: 's3a://lake/events',
            storage: [new S3Storage()],
          });
          jobs.forEach(
            (job, index) =>
              new lib.SparkApplication(scope, `Job${index}`, {
                name: `job-${index}`,
                ...main,
                historyServer,
                ...inCode(job),
              }),
          );
        });
        expect(ofKind(fromCode, 'Deployment')).toBeDefined();
        expect(synth(including(dump(file, { noRefs: true })))).toEqual(fromCode);
      },
    );
    fc.assert(property, { seed: 31, numRuns: 60 });
  });
});
