// Seeded property tests: any props give a clear error or valid manifests.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { App, Duration, Size } from 'cdk8s';
import fc from 'fast-check';
import * as lib from '../../lib';
import { isJob } from '../../lib/manifests/read';
import { readDocuments } from '../../lib/manifests/documents';
import { RunOptions, WorkloadProps } from '../../lib/constructs/workload-props';
import { crdErrors, hasCrds } from '../support/schemas';
import { chartOf, declared, envOf, expanded, findings, job, scratch, synth } from '../support/synth';
import { awkwardText } from '../support/texts';

const seeded = (numRuns, ...args) => fc.assert(fc.property(...args), { seed: 20261221, numRuns });
const submitter = fc.constantFrom(lib.Submitter.kubeflow(), lib.Submitter.sparkSubmit(), lib.Submitter.apache());

test.each([App, lib.FastApp])("%p writes users' text so that a container gets it as typed", (Type) => {
  const outdir = scratch();
  seeded(150, awkwardText, submitter, (text, via) => {
    const define = job((chart) => ({
      image: declared(chart),
      submitter: via,
      arguments: [text],
      env: { TEXT: text },
      annotations: { note: text },
      sparkConf: { 'spark.note': text },
    }));
    chartOf(define, new Type({ outdir })).node.root.synth();
    const { spec } = readDocuments(readFileSync(join(outdir, 'test.k8s.yaml'))).documents.at(-1).object;
    const driver = spec.driver?.template ?? spec.driverSpec?.podTemplateSpec ?? spec.template;
    const args = (spec.arguments ?? spec.driverArgs ?? driver.spec.containers[0].args).map((argument) =>
      expanded(argument, { HOME: '/' }),
    );
    const note =
      spec.sparkConf?.['spark.note'] ??
      args.find((argument) => argument.startsWith('spark.note=')).slice('spark.note='.length);
    expect([args.at(-1), expanded(envOf(driver).TEXT, { HOME: '/' }), driver.metadata.annotations.note, note]).toEqual([
      text,
      text,
      text,
      text,
    ]);
  });
});

const plausible = fc.oneof(
  fc.constantFrom(
    true,
    false,
    0,
    1,
    2,
    -1,
    0.5,
    NaN,
    null,
    'a',
    '@daily',
    'UTC',
    'Forbid',
    'always',
    's3a://lake/a',
    '/a.py',
    'gs://a/b',
    Size.gibibytes(1),
    Duration.hours(1),
    [],
    {},
    ['/a.jar'],
    { a: 'b' },
    { secret: 'a', key: 'b' },
    () => 1,
    new Map(),
  ),
  awkwardText,
  fc.jsonValue({ maxDepth: 2 }),
);
const record = (names, value) => fc.dictionary(fc.constantFrom(...names), value, { maxKeys: 2, noNullPrototype: true });
const role = record(
  [
    'cores',
    'memory',
    'instances',
    'cpuLimit',
    'env',
    'scratch',
    'mounts',
    'dynamicAllocation',
    'podTemplate',
    'decommission',
    'gpus',
    'javaOptions',
    'terminationGracePeriod',
  ],
  plausible,
);

/** Either each error says where, why and what to do, or the objects are valid. */
function expectClearOrValid(define) {
  const errors = findings(define).filter(({ severity }) => severity === 'error');
  for (const error of errors)
    expect(error).toMatchObject({
      path: expect.stringMatching(/^test\//),
      at: expect.stringMatching(/./),
      why: expect.stringMatching(/.{10}/),
      fix: expect.stringMatching(/.{5}/),
    });
  if (errors.length > 0) return 0;
  const objects = synth(define);
  expect(JSON.stringify(objects)).not.toMatch(/undefined|NaN|\[object /);
  if (hasCrds) expect(objects.filter(isJob).flatMap(crdErrors)).toEqual([]);
  return 1;
}

test('any props of a job give a clear error or valid objects', () => {
  const names = [
    ...Object.keys({ ...WorkloadProps.declared, ...RunOptions.declared }),
    'name',
    'schedule',
    'arguments',
    'mainApplicationFile',
    'mainClass',
    'type',
  ];
  let valid = 0;
  seeded(600, submitter, fc.oneof(record(names, plausible), record(['driver', 'executor'], role)), (via, props) => {
    valid += expectClearOrValid((chart) => job({ image: declared(chart), submitter: via, ...props })(chart));
  });
  expect(valid).toBeGreaterThan(100);
});

test('so do any props of a store, an image, credentials, a volume and a server', () => {
  const names = [
    'endpoint',
    'buckets',
    'credentials',
    'encryption',
    'throttling',
    'account',
    'nameNode',
    'zookeeper',
    'scheme',
    'claim',
    'path',
    'size',
    'sparkVersion',
    'base',
    'files',
    'logDirectory',
    'ingress',
    'route',
    'login',
    'index',
    'token',
    'metastore',
    'warehouse',
    'name',
    'staging',
  ];
  const props = fc.oneof(record(names, plausible), plausible);
  const stores = Object.values(lib).filter(({ name }) => name.endsWith('Storage'));
  const constructs = [
    lib.SparkImage,
    lib.S3Credentials,
    lib.StagingVolume,
    lib.HistoryServer,
    lib.ThriftServer,
    lib.SparkApplication,
    lib.SparkDefaults,
  ];
  seeded(
    300,
    fc.constantFrom(...stores),
    props,
    (Store, given) => void expectClearOrValid(job({ storage: [new Store(given)] })),
  );
  seeded(300, fc.constantFrom(...constructs), props, (Type, given) => {
    expectClearOrValid((chart) => [
      new lib.SparkDefaults(chart, 'D', { image: declared(chart) }),
      new Type(chart, 'X', given),
    ]);
  });
});
