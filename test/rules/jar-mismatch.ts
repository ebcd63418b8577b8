import { conf, forApache, onOwnImage, written } from '../support/cases';
import { built, job } from '../support/synth';

const withDelta =
  ([sparkVersion, jar]) =>
  (chart) =>
    built(chart, { sparkVersion, packages: [`io.delta:${jar}`] });

export const mistakes = [
  (chart) => built(chart, { sparkVersion: '4.0.2', packages: ['org.apache.hadoop:hadoop-aws:3.3.4'] }),
  conf({ 'spark.jars.packages': 'org.apache.hadoop:hadoop-azure:3.3.6' }),
  (chart) => built(chart, { packages: ['io.delta:delta-spark_2.12:3.2.0'] }),
  (chart) => built(chart, { packages: ['org.apache.iceberg:iceberg-spark-runtime-4.0_2.13:1.10.0'] }),
  job({ jars: ['/opt/lib/spark-avro_2.13-3.5.1.jar'] }),
  ...[
    ['3.5.10', 'delta-core_2.12:2.4.0'],
    ['3.4.3', 'delta-spark_2.12:3.2.0'],
    ['3.5.1', 'delta-spark_2.12:3.3.3'],
    ['4.1.4', 'delta-spark_2.13:4.0.1'],
    ['4.1.4', 'delta-spark_2.13:4.4.1'],
    ['4.0.2', 'delta-spark_4.1_2.13:4.4.1'],
    ['4.3.0', 'delta-spark_4.2_2.13:4.4.1'],
  ].map(withDelta),
  job({ jars: ['/opt/lib/delta-spark_4.0_2.13-4.4.1.jar'] }),
  (chart) => built(chart, { deltaVersion: '3.3.3' }),
  (chart) => built(chart, { icebergVersion: '1.10.1' }),
  (chart) => built(chart, { sparkVersion: '3.5.10', javaVersion: 11, icebergVersion: '1.11.0' }),
  (chart) =>
    built(chart, { icebergVersion: '1.11.0', packages: ['org.apache.iceberg:iceberg-spark-runtime-4.1_2.13:1.12.0'] }),
];

const needing = (...packages) => ({ deps: { packages } });
const onSpark4 = { sparkVersion: '4.0.2', image: 'spark:4.0.2', ...needing('org.apache.hadoop:hadoop-aws:3.3.4') };

export const errors = [
  written(onSpark4),
  written(needing('org.apache.hadoop:hadoop-aws:3.4.1')),
  written(needing('org.apache.hadoop:hadoop-aws:3.3.6')),
  written(needing('org.apache.spark:spark-avro_2.13:3.5.5')),
  onOwnImage({ sparkVersion: '3.2.1', ...needing('org.apache.spark:spark-avro_2.11:2.4.8') }),
];

export const warnings = [
  written({ ...onSpark4, hadoopConf: { 'fs.s3a.threads.keepalivetime': '60' } }),
  written({ sparkVersion: '3.3.4', image: 'spark:3.3.4', ...needing('org.apache.hadoop:hadoop-aws:3.3.4') }),
  written(needing('org.apache.hadoop:hadoop-aws:3.2.2')),
  forApache({ sparkConf: { 'spark.jars.packages': 'org.apache.hadoop:hadoop-aws:3.4.2' } }),
  written(needing('org.apache.spark:spark-avro_2.12:3.4.1')),
  onOwnImage(needing('org.apache.hadoop:hadoop-aws:3.4.1')),
  onOwnImage(needing('org.apache.spark:spark-avro_2.13:3.5.5')),
];

export const nearCases = [
  written({ sparkVersion: '3.5.0', deps: { jars: ['local:///delta-spark_2.12-3.3.3.jar'] } }),
  (chart) =>
    built(chart, {
      packages: [
        'org.apache.hadoop:hadoop-aws:3.4.2',
        'org.apache.spark:spark-avro_2.13:4.1.1',
        'org.postgresql:postgresql:42.7.4',
      ],
    }),
  ...[
    ['3.4.3', 'delta-core_2.12:2.4.0'],
    ['3.5.1', 'delta-spark_2.12:3.2.0'],
    ['3.5.10', 'delta-spark_2.12:3.3.3'],
    ['4.0.2', 'delta-spark_2.13:4.0.1'],
    ['4.1.4', 'delta-spark_2.13:4.3.1'],
    ['4.2.1', 'delta-spark_2.13:4.4.1'],
    ['4.0.2', 'delta-spark_4.0_2.13:4.4.1'],
  ].map(withDelta),
  (chart) => built(chart, { icebergVersion: '1.12.0', deltaVersion: '4.1.0' }),
];
