// The example programs of Spark's own archive, read where the image has them.
import { SparkApplication, Submitter } from '../../lib';
import { program, ROOT, useSite } from '../support/cluster';
import { sharedVolume } from '../support/writes';

const site = useSite('spark');
const example = (name) => `local:///opt/spark/examples/src/main/python/${name}.py`;

// They read and write relative paths, so the working directory must be one that the pods share.
const start = (name, mainApplicationFile) =>
  site.apply((chart) => {
    site.defaults(chart, { requirements: `${ROOT}/test/support/connect-client.txt` });
    sharedVolume(chart);
    new SparkApplication(chart, name, {
      name,
      mainApplicationFile,
      submitter: Submitter.sparkSubmit(),
      mounts: { '/opt/spark/work-dir': { claim: 'shared' } },
      warehouse: site.path('warehouse'),
      logLevel: 'WARN',
    });
  });

beforeAll(async () => {
  await start('inputs', program('example_inputs'));
  await site.result('inputs');
});

test.each([
  ['sql/basic', /^Name: \w+$/m],
  ['sql/hive', /\|\s+500\|/],
  ['sql/arrow', /Co-grouped Map\n[^]*\|\s*v2\|/],
  ['ml/kmeans_example', /Silhouette with squared euclidean distance = 0\.999/],
])('%s', async (name, printed) => {
  const job = name.replace(/\W|_/g, '-');
  await start(job, example(name));
  expect(await site.ended(job)).toEqual({ phase: 'Succeeded', log: expect.stringMatching(printed) });
});

test('sql/datasource', async () => {
  await start('sources', program('example_sources'));
  expect(await site.result('sources')).toMatchObject({ parts: 7, whole: [true, true, true] });
});
