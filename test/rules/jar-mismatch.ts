import { conf } from '../support/cases';
import { built, job } from '../support/synth';

export const mistakes = [
  (chart) => built(chart, { sparkVersion: '4.0.2', packages: ['org.apache.hadoop:hadoop-aws:3.3.4'] }),
  conf({ 'spark.jars.packages': 'org.apache.hadoop:hadoop-azure:3.3.6' }),
  (chart) => built(chart, { packages: ['io.delta:delta-spark_2.12:3.2.0'] }),
  (chart) => built(chart, { packages: ['org.apache.iceberg:iceberg-spark-runtime-4.0_2.13:1.10.0'] }),
  job({ jars: ['/opt/lib/spark-avro_2.13-3.5.1.jar'] }),
];

export const nearCases = [
  (chart) =>
    built(chart, {
      packages: [
        'org.apache.hadoop:hadoop-aws:3.4.2',
        'org.apache.spark:spark-avro_2.13:4.1.1',
        'org.postgresql:postgresql:42.7.4',
      ],
    }),
];
