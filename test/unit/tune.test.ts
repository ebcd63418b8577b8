// The advice for made-up runs, and how it is written. bench/tune.ts has real ones.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { usageIn } from '../../lib/model';
import { COMET } from '../../lib/spark';
import { podOf, problemsOf, summaryOf } from '../../lib/toolkit/tune/summary';
import { adviceFor } from '../../lib/toolkit/tune/sizing';
import { writeAdvice } from '../../lib/toolkit/tune/write';
import { confOf, scratch } from '../support/synth';
import { stage, usage } from '../support/usage';

const run = (more = {}, shortOf = undefined) => ({
  name: 'a',
  hasSucceeded: !shortOf,
  conf: usage(more).conf,
  usage: usage(more),
  shortOf,
});
const propsOf = (...runs) => Object.fromEntries(adviceFor(runs).map(({ prop, to }) => [prop.join('.'), to]));
const LARGE = { 'spark.executor.memory': '16g' };

test.each([
  ['a job that is sized well', [run()], {}],
  ['a run with no task', [run({ conf: LARGE, tasks: 0 })], {}],
  ['a large heap', [run({ conf: LARGE })], { 'executor.memory': '1792m' }],
  [
    'a larger run before the last',
    [run({ conf: LARGE }), run({ executor: { heap: 3000 } })],
    { 'executor.memory': '7g' },
  ],
  ['a large heap that spills', [run({ conf: LARGE, spilledBytes: 1 })], {}],
  [
    "Python's memory in what a large heap left free",
    [run({ conf: LARGE, executor: { outsideHeap: 2000 } })],
    { 'executor.memory': '1792m', 'executor.memoryOverhead': '2816m' },
  ],
  ['a large overhead', [run({ conf: { 'spark.driver.memoryOverhead': '4g' } })], { 'driver.memoryOverhead': '512m' }],
  [
    'a large collect',
    [run({ conf: { 'spark.driver.memory': '16g' }, resultBytes: 2 ** 30 })],
    { 'driver.memory': '3584m', 'driver.memoryOverhead': '512m' },
  ],
  [
    "Comet's pool",
    [
      run({
        conf: {
          ...LARGE,
          'spark.shuffle.manager': COMET.shuffleManager,
          'spark.memory.offHeap.enabled': 'true',
          'spark.memory.offHeap.size': '16g',
          'spark.executor.memoryOverhead': '1g',
        },
        executor: { managedOffHeap: 2400 },
      }),
    ],
    { 'executor.memory': '6g' },
  ],
  [
    'idle executors',
    [run({ conf: { 'spark.executor.instances': '10' }, mostExecutors: 10, secondsAt: { 4: 80, 20: 1 } })],
    { 'executor.instances': 2 },
  ],
  [
    'idle cores',
    [run({ conf: { 'spark.executor.cores': '8' }, secondsAt: { 1: 80 } })],
    { 'executor.instances': 1, 'executor.cores': 2 },
  ],
  [
    'idle executors under dynamic allocation',
    [
      run({
        conf: {
          'spark.dynamicAllocation.enabled': 'true',
          'spark.dynamicAllocation.minExecutors': '10',
          'spark.dynamicAllocation.maxExecutors': '50',
        },
        mostExecutors: 10,
        executorSeconds: 900,
      }),
    ],
    { 'executor.dynamicAllocation': { min: 1, max: 2 } },
  ],
  [
    'partitions that spill',
    [run({ spilledBytes: 2 ** 32, stages: [stage({ tasks: 200, spilledBytes: 2 ** 32 })] })],
    { 'sparkConf.spark.sql.shuffle.partitions': 800 },
  ],
  [
    'tiny partitions',
    [run({ stages: [stage({ tasks: 200, medianSeconds: 0.01 })] })],
    { 'sparkConf.spark.sql.shuffle.partitions': 16 },
  ],
  [
    'a lack of heap, beside a large driver',
    [run({ conf: { 'spark.driver.memory': '16g' } }, 'executor.memory')],
    { 'executor.memory': '4g' },
  ],
  [
    'a second lack of heap',
    [run({ conf: { 'spark.executor.memory': '4g' } }, 'executor.memory'), run({}, 'executor.memory')],
    { 'executor.memory': '16g' },
  ],
  ['a success after a lack of heap', [run({ conf: LARGE }), run({}, 'executor.memory')], {}],
])('for %s', (_, runs, props) => expect(propsOf(...runs)).toEqual(props));

test('advice never leaves less than was used, and a run that follows it gets no more', () => {
  const peaks = fc.record({ heap: fc.nat(4000), outsideHeap: fc.nat(3000), managed: fc.nat(3000) });
  const property = fc.property(peaks, fc.integer({ min: 8, max: 64 }), (executor, gibibytes) => {
    const first = run({
      conf: { 'spark.executor.memory': `${gibibytes}g`, 'spark.executor.memoryOverhead': '4g' },
      executor,
    });
    const second = run({
      conf: { ...first.conf, ...Object.fromEntries(adviceFor([first]).map(({ key, to }) => [key, to])) },
      executor,
    });
    const { heap, overhead } = podOf(second, 'executor').parts;
    expect([heap > executor.heap, 0.6 * heap > executor.managed, overhead > executor.outsideHeap]).toEqual([
      true,
      true,
      true,
    ]);
    expect(adviceFor([second, first])).toEqual([]);
  });
  fc.assert(property, { seed: 33, numRuns: 300 });
});

test('a summary has three lines, and a line that is cut gives none', () => {
  const line = `spark-constructs usage: ${JSON.stringify(usage({ stages: [stage({ spilledBytes: 2 ** 30 })] }))}`;
  expect(summaryOf(usageIn(['a', line, 'b']))).toEqual([
    'Reserved 0.13 core-hours and 0.16 GiB-hours.',
    'Used 89% of the cores for tasks, and 38% of the memory at its peak.',
    'Largest problem: spill-to-disk in stage 3, save at job.py:12. Its tasks spilled 1 GiB to disk.',
  ]);
  expect(summaryOf(usageIn([line.slice(0, -9)]))).toEqual([]);
});

test.each([
  [{ shuffleBytesOfLongest: 0.9 * 2 ** 28 }, /90% of the shuffled bytes/, /most frequent key/],
  [{ recordsOfLongest: 7840, shuffleBytes: 0, shuffleBytesOfLongest: 0 }, /98% of the rows/, /largest file/],
])('the fix for skew fits what the stage read: %j', (skew, why, fix) => {
  expect(problemsOf(usage({ stages: [stage({ ...skew, longestSeconds: 60 })] }))).toMatchObject([
    { id: 'skewed-stage', why: expect.stringMatching(why), fix: expect.stringMatching(fix) },
  ]);
});

describe('--write', () => {
  const HEAD = 'images:\n  app: {reference: a/b:1,   sparkVersion: 4.1.4} # Ours.\ndefaults: { image: app }\njobs:\n';
  const advice = [
    { prop: ['executor', 'memory'], key: 'spark.executor.memory', to: '2g' },
    { prop: ['executor', 'instances'], to: 1 },
  ];
  const MAIN = '  a:\n    mainApplicationFile: /a.py # Why.\n';
  function written(jobs) {
    const file = join(scratch({ 'spark.yaml': HEAD + jobs }), 'spark.yaml');
    writeAdvice(file, 'a', 'spark', advice);
    return readFileSync(file, 'utf8').replace(HEAD, '');
  }

  test.each([
    [`${MAIN}\n  # Next.\n`, `${MAIN}    executor: { instances: 1, memory: 2g }\n\n  # Next.\n`],
    [
      `${MAIN}    executor:\n      memory: '8g' # A guess.\n`,
      `${MAIN}    executor:\n      memory: 2g # A guess.\n      instances: 1\n`,
    ],
    [
      `${MAIN}    sparkConf: { spark.executor.memory: 8g }\n`,
      `${MAIN}    sparkConf: { spark.executor.memory: 2g }\n    executor: { instances: 1 }\n`,
    ],
    [
      '  a: { mainApplicationFile: /a.py }',
      '  a: { executor: { instances: 1, memory: 2g }, mainApplicationFile: /a.py }',
    ],
  ])('changes only the values in %j', (before, after) => expect(written(before)).toBe(after));

  test('refuses a value that another job shares, and a job that is not there', () => {
    expect(() => written(`${MAIN}    executor: &all { memory: 8g }\n`)).toThrow(
      'spark.yaml is unchanged, since executor is shared',
    );
    expect(() => written('  b: { mainApplicationFile: /a.py }')).toThrow('it has no job "a"');
  });
});

test.each([
  [{ warehouse: 's3a://lake/tables/' }, true, 's3a://lake/tables/_fallback-storage/'],
  [{}, { fallbackStorage: 's3a://lake/spare' }, 's3a://lake/spare/'],
  [{ warehouse: 's3a://lake/tables' }, { fallbackStorage: false }, undefined],
  [{}, true, undefined],
])('with %j and decommission %j, fallback storage is %s', (props, decommission, path) => {
  const conf = confOf({ ...props, executor: { decommission } });
  const under = (name) => conf[`spark.storage.decommission.fallbackStorage.${name}`];
  expect([under('path'), under('cleanUp')]).toEqual([path, path && 'true']);
});
