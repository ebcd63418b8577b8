// From Hadoop 3.5, S3A would read through AWS's analytics accelerator, whose cache is on the heap and ends this job.
import { SparkApplication, Submitter } from '../../lib';
import { program, useSite } from '../support/cluster';

const site = useSite('small');

test('on Spark 4.2, an executor of 1 GiB reads 1.5 GB of Parquet, and no task fails', async () => {
  await site.apply((chart) => {
    site.defaults(chart, { sparkVersion: '4.2.1' });
    new SparkApplication(chart, 'Reads', {
      name: 'reads',
      submitter: Submitter.sparkSubmit(),
      mainApplicationFile: program('big_reads'),
      arguments: [site.path('big')],
      sparkConf: { 'spark.task.maxFailures': 1 },
      env: { JAVA_TOOL_OPTIONS: '' },
    });
  });
  expect(await site.result('reads')).toEqual({ rows: 12_000_000, same: true });
});
