// Writes that are larger than what the driver or a task could hold.
import { Size } from 'cdk8s';
import { SparkApplication, Submitter } from '../../lib';
import { program, useSite } from '../support/cluster';

const site = useSite('large');

async function write(name, { tasks, files, rows }, props) {
  await site.apply((chart) => {
    site.defaults(chart);
    new SparkApplication(chart, name, {
      name,
      submitter: Submitter.sparkSubmit(),
      mainApplicationFile: program('large_write'),
      arguments: [site.path(name), tasks, files, rows],
      logLevel: 'WARN',
      env: { JAVA_TOOL_OPTIONS: '' },
      retries: 0,
      ...props,
    });
  });
  expect(await site.result(name, 'Succeeded', 1500)).toMatchObject({ files: tasks * files, rows: tasks * rows });
}

test('50,000 files commit with a driver of 1 GiB, under Kryo that takes only registered classes', () =>
  write(
    'many',
    { tasks: 100, files: 500, rows: 500 },
    {
      driver: { memory: Size.gibibytes(1) },
      sparkConf: {
        'spark.serializer': 'org.apache.spark.serializer.KryoSerializer',
        'spark.kryo.registrationRequired': true,
      },
    },
  ));

test('a task writes 3 GB with 500 MiB of scratch', () =>
  write(
    'big',
    { tasks: 1, files: 3, rows: 3_000_000 },
    {
      executor: { scratch: { size: Size.mebibytes(500) } },
      sparkConf: { 'spark.task.maxFailures': 1 },
    },
  ));
