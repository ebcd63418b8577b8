import { SparkConnectServer, ThriftServer } from '../../lib';
import { accepting, built } from '../support/synth';

export const mistakes = [
  (chart) => new SparkConnectServer(chart, 'S', { image: built(chart, { sparkVersion: '3.5.7' }) }),
  (chart) => new ThriftServer(chart, 'S', { image: built(chart, { hadoopVersion: '3.4.1' }) }),
];

export const nearCases = [
  accepting(
    (chart) =>
      new SparkConnectServer(chart, 'S', {
        image: built(chart, { sparkVersion: '3.5.7', packages: ['org.apache.spark:spark-connect_2.12:3.5.7'] }),
      }),
    'server-not-authenticated',
  ),
];
