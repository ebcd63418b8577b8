import { S3Storage } from '../../lib';
import { hadoop, store } from '../support/cases';
import { job } from '../support/synth';

export const mistakes = [
  store({ endpoint: 'http://localhost:9000' }),
  hadoop({ 'hive.metastore.uris': 'thrift://127.0.0.1:9083' }),
];

export const nearCases = [
  job({
    storage: [new S3Storage({ endpoint: 'http://localhost:9000' })],
    podTemplate: { spec: { containers: [{ name: 'proxy', image: 'proxy' }] } },
  }),
];
