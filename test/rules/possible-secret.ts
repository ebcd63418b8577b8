import { written } from '../support/cases';
import { job } from '../support/synth';

export const warnings = [written({ arguments: ['--password', 'hunter2'] })];

export const errors = [
  job({ arguments: ['--api-key=hunter2'] }),
  job({ javaOptions: ['-Ddb.password=hunter2'] }),
  job({ env: { API_TOKEN: 'hunter2' } }),
  job({ arguments: ['--password', 'hunter2'] }),
  job({ arguments: ['jdbc:mysql://db/x?password=hunter2'] }),
];

export const nearCases = [
  job({
    env: {
      DB_SECRET: 'prod/orders/db',
      SECRET_NAME: 'a',
      PASSWORD_FILE: '/keys/db',
      MAX_TOKEN: 512,
      PAD_TOKEN: '[PAD]',
    },
  }),
  job({
    env: { GOOGLE_APPLICATION_CREDENTIALS: '/keys/gcs.json', API_KEY: 'arn:aws:secretsmanager:eu-west-1:1:secret:a' },
  }),
  job({ arguments: ['--secret', 'db-login', 'https://host:8443/a@b'] }),
  job({ annotations: { 'vault.hashicorp.com/agent-inject-secret-db': 'database/creds/etl' } }),
  job({ env: { TOKENIZER: 'bert' }, arguments: ['--token-column', 'word'] }),
];
