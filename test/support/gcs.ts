// A GcsStorage for the server in test/servers/gcs.sh.
import { generateKeyPairSync } from 'node:crypto';
import * as plus from 'cdk8s-plus-27';
import { GcsStorage, SparkDefaults } from '../../lib';
import { hostOf } from './servers';

export const { privateKey } = generateKeyPairSync('rsa', {
  modulusLength: 2048,
  privateKeyEncoding: { type: 'pkcs8', format: 'pem' },
  publicKeyEncoding: { type: 'spki', format: 'pem' },
});

export function gcsStore(chart) {
  const tokens = `http://${hostOf('gcs')}:4444/token`;
  const key = {
    type: 'service_account',
    client_id: '1',
    client_email: 'spark@example.com',
    private_key_id: '1',
    private_key: privateKey,
    token_uri: tokens,
  };
  const secret = new plus.Secret(chart, 'GoogleKey', { stringData: { key: JSON.stringify(key) } });
  new SparkDefaults(chart, 'GoogleTokens', { hadoopConf: { 'fs.gs.token.server.url': tokens } });
  return new GcsStorage({
    keyFile: { secret, key: 'key' },
    projectId: 'test',
    endpoint: `http://${hostOf('gcs')}:4443`,
  });
}
