// Reading props by their declarations, whatever plain JavaScript passes.
import fc from 'fast-check';
import { HistoryServerProps } from '../../lib/constructs/history-server';
import { S3StorageProps } from '../../lib/constructs/parts/s3-storage';
import { SparkApplicationProps } from '../../lib/constructs/spark-application';
import { SparkImageProps } from '../../lib/image/props';
import { readProps } from '../../lib/model/schema';
import { AzureStorageProps } from '../../lib/storage/azure';

const INNER = [
  'secret',
  'key',
  'configMap',
  'claim',
  'size',
  'max',
  'type',
  'algorithm',
  'env',
  'host',
  'constructor',
  '/a',
];
const anything = fc.anything({
  key: fc.constantFrom(...INNER),
  values: [
    fc.constantFrom('a', 'SSE-C', 'sharedKey', '4g', '', 1, -1, NaN, true, null, undefined, 1n, Symbol(), () => 1),
  ],
  maxDepth: 3,
  withMap: true,
  withSparseArray: true,
  withNullPrototype: true,
});

test.each([
  ['a job', SparkApplicationProps, { mainApplicationFile: '/job.py' }],
  ['a history server', HistoryServerProps, { logDirectory: 's3a://logs/events' }],
  ['an image', SparkImageProps, { repository: 'spark', sparkVersion: '4.1.4' }],
  ['S3', S3StorageProps, {}],
  ['Azure', AzureStorageProps, { account: 'lake' }],
])('any value in a prop of %s is read or explained, and what is kept of it is valid', (_, declaration, least) => {
  const name = fc.constantFrom(...Object.keys(declaration.declared));
  const property = fc.property(name, anything, (prop, given) => {
    const { value, facts } = readProps(declaration, { ...least, [prop]: given });
    for (const { at, why, fix } of facts.propErrors)
      expect([at.includes(prop), /\.$/.test(why), /\.$/.test(fix)]).toEqual([true, true, true]);
    if (value) expect(readProps(declaration, value).facts.propErrors).toEqual([]);
    else expect(facts.propErrors).not.toEqual([]);
  });
  fc.assert(property, { seed: 20261231, numRuns: 1500 });
});

test('every mistake is named at once, and the rest is kept', () => {
  const { value, facts } = readProps(SparkApplicationProps, {
    mainApplicationFile: '/job.py',
    jars: ['a.jar', '/b.jar'],
    env: { TOKEN: { secret: 'Hunter 2', key: 'token' }, MODE: 'fast' },
    executor: { memroy: '4g', cores: 2, dynamicAllocation: { min: 1 } },
  });
  expect(facts.propErrors.map(({ at }) => at).sort()).toEqual([
    'env.TOKEN.secret',
    'executor.dynamicAllocation.max',
    'executor.memroy',
    'jars[0]',
  ]);
  expect(JSON.stringify(facts)).not.toContain('Hunter');
  expect(value).toEqual({
    mainApplicationFile: 'local:///job.py',
    jars: ['local:///b.jar'],
    env: { MODE: 'fast' },
    executor: { cores: 2 },
  });
});
