import { SparkConnectServer, SparkImage, Submitter } from '../../lib';
import { ALONE, jdbc, on, secret } from '../support/cases';
import { built, declared, job } from '../support/synth';

const withToken = (sparkVersion) => (chart) =>
  new SparkConnectServer(chart, 'Connect', { image: built(chart, { sparkVersion }), token: secret });

const withPassword = (imageFrom) =>
  job((chart) => ({
    image: imageFrom(chart, declared(chart, { sparkVersion: '4.0.2', connectors: ['s3', 'iceberg', 'postgresql'] })),
    catalogs: [jdbc({ password: secret })],
  }));

export const mistakes = [
  on('3.5.10', { submitter: Submitter.apache() }),
  on('3.3.4', { ipv6: true }),
  withToken('3.5.10'),
  withPassword((_, base) => base),
];

export const errors = [on('3.3.4', { sparkConf: ALONE })];

export const nearCases = [
  on('3.4.3', { sparkConf: ALONE }),
  on('4.0.2', { submitter: Submitter.apache() }),
  on('3.4.3', { ipv6: true }),
  withToken('4.0.2'),
  withPassword((chart, base) => new SparkImage(chart, 'OnTop', { base, repository: 'example.com/spark' })),
];
