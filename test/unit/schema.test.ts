// schema.json beside the declarations that it is made from.
import Ajv from 'ajv/dist/2020';
import * as lib from '../../lib';
import { SparkApplicationProps } from '../../lib/constructs/spark-application';
import { readProps } from '../../lib/model/schema';
import { history, rest, secret, staging } from '../support/cases';
import { accepting, declared, job, synth, withoutStartup } from '../support/synth';

const schema = jest.requireActual('../../schema.json');
const ajv = new Ajv({ strict: false }).addSchema(schema, 'props');
const fitsJob = ajv.getSchema('props#/$defs/SparkApplicationProps');

test.each([
  [{}, true],
  [{ executor: { memory: '4Gi', cpuRequest: 0.5, dynamicAllocation: { max: 4, idleTimeout: '1h30m' } } }, true],
  [{ env: { A: 1, B: { secret: 'db', key: 'password' } }, mounts: { '/data': { claim: 'data' } } }, true],
  [{ retries: 'always', metrics: { namespace: 'monitoring' }, podTemplate: { spec: { hostname: null } } }, true],
  [{ mainApplicationFile: undefined }, false],
  [{ exectuor: {} }, false],
  [{ executor: { memory: 4 } }, false],
  [{ executor: { memory: 'large' } }, false],
  [{ executor: { dynamicAllocation: { min: 1 } } }, false],
  [{ name: 'Daily' }, false],
  [{ env: { B: { secret: 'db' } } }, false],
  [{ retries: -1 }, false],
  [{ image: 'spark:4.1.4' }, false],
])('the schema and synth agree on %j', (given, isValid) => {
  const props = { mainApplicationFile: '/job.py', ...given };
  expect(readProps(SparkApplicationProps, props).facts.propErrors.length === 0).toBe(isValid);
  expect(fitsJob(props)).toBe(isValid);
});

test('every definition compiles, and each prop has its doc comment', () => {
  const named = Object.keys(schema.$defs).filter((name) => /^[A-Z]/.test(name));
  expect(named).toEqual(expect.arrayContaining(['S3StorageProps', 'IcebergRestProps', 'HistoryServerProps']));
  for (const name of named) {
    expect(ajv.getSchema(`props#/$defs/${name}`)).toBeDefined();
    for (const prop of Object.values(schema.$defs[name].properties)) expect(prop.description).toMatch(/\w/);
  }
  expect(schema.$defs.ExecutorOptions.properties.instances.description).toContain('Default: 2');
});

describe('a prop that is left out has the default that its declaration states', () => {
  const onStore = (Store, least) => (props) => job({ storage: [new Store({ ...least, ...props })] });
  const swift = { authUrl: 'https://id.example.com', tenant: 'a', username: 'b', password: secret };
  const ingress = { host: 'example.com', controllerNamespace: 'ingress' };
  const route = { host: 'example.com', gateway: { name: 'front' } };
  const PROGRAMS = {
    SparkApplicationProps: (props) => job({ schedule: '@daily', ...props }),
    DriverOptions: (driver) => job({ driver }),
    ExecutorOptions: (executor) => job({ executor }),
    HistoryServerProps: history,
    HistoryIngress: (props) => history({ ingress: { ...ingress, ...props } }),
    HistoryRoute: (props) => history({ route: { ...route, ...props } }),
    S3StorageProps: onStore(lib.S3Storage),
    AzureStorageProps: onStore(lib.AzureStorage, { account: 'lake' }),
    HdfsStorageProps: onStore(lib.HdfsStorage, { nameNode: 'hdfs:8020' }),
    AlluxioStorageProps: onStore(lib.AlluxioStorage),
    SwiftStorageProps: onStore(lib.SwiftStorage, swift),
    DeltaProps: (props) => job({ catalogs: [lib.Catalog.delta(props)] }),
    IcebergRestProps: (props) => job({ catalogs: [rest(props)] }),
    FileCommitterOptions: (props) => job({ committer: lib.Committer.file(props) }),
    StagingCommitterOptions: (props) =>
      job((chart) => ({ committer: lib.Committer.directory({ staging: staging(chart), ...props }) })),
    RegistryImageProps: (props) => job((chart) => ({ image: declared(chart, props) })),
    S3SecretKeys: (keys) =>
      job((chart) => ({
        storage: [new lib.S3Storage({ credentials: lib.S3Credentials.fromSecretName(chart, 'Keys', 'keys', keys) })],
      })),
  };

  test.each(Object.entries(PROGRAMS))('%s', (name, program) => {
    const accepted = ['server-not-authenticated', 'connector-unavailable', 'no-file-system'];
    const objectsWith = (props) => withoutStartup(synth(accepting(program(props), ...accepted)));
    const defaults = Object.entries(schema.$defs[name].properties).filter(([, prop]) => 'default' in prop);
    expect(defaults).not.toEqual([]);
    for (const [prop, { default: value }] of defaults)
      expect([prop, objectsWith({ [prop]: value })]).toEqual([prop, objectsWith({})]);
  });
});
