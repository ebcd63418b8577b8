import { HadoopStorage, SwiftStorage } from '../../lib';
import { history, on, secret, written } from '../support/cases';
import { job } from '../support/synth';

export const mistakes = [
  history({ logDirectory: 'adl://lake/events' }),
  history({ logDirectory: 'oss://lake/events' }),
  job({ arguments: ['s3n://lake/a'] }),
  written({ arguments: ['s3://lake/a'] }),
  on('4.2.1', { mainApplicationFile: 'wasbs://a@lake.blob.core.windows.net/job.py' }),
  job({
    storage: [new SwiftStorage({ authUrl: 'https://keystone/v2.0', tenant: 'a', username: 'a', password: secret })],
  }),
];

export const nearCases = [
  history({ logDirectory: 'oss://lake/events', storage: [new HadoopStorage({ scheme: 'oss' })] }),
  job({ arguments: ['kafka://broker:9092', 'hdfs://nn/a', 's3://lake/a'] }),
];
