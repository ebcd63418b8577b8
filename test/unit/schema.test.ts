// schema.json beside the declarations that it is made from.
import Ajv from 'ajv/dist/2020';
import { sparkApplicationProps } from '../../lib/constructs/spark-application';
import { readProps } from '../../lib/model/schema';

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
  expect(readProps(sparkApplicationProps, props).facts.flaws.length === 0).toBe(isValid);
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
