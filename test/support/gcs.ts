// A GcsStorage for the server in test/servers/gcs.sh.
import { generateKeyPairSync } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import * as plus from 'cdk8s-plus-27';
import { GcsStorage, S3Storage, SparkDefaults } from '../../lib';
import { runtimeOf } from '../../lib/spark/versions';
import { setting } from './cluster';
import { hostOf } from './servers';

export const { privateKey } = generateKeyPairSync('rsa', {
  modulusLength: 2048,
  privateKeyEncoding: { type: 'pkcs8', format: 'pem' },
  publicKeyEncoding: { type: 'spki', format: 'pem' },
});

export function gcsStore(chart, props = { endpoint: `http://${hostOf('gcs')}:4443` }) {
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
  return new GcsStorage({ keyFile: { secret, key: 'key' }, projectId: 'test', ...props });
}

/** The stores that reach the server from any line. Hadoop's own connector has no endpoint, so Google's name leads there. */
export function gcsStores(chart, sparkVersion) {
  if (runtimeOf(sparkVersion).gcs !== 'hadoop') return [gcsStore(chart)];
  const hostAliases = [{ ip: setting('SERVER_ADDRESS'), hostnames: ['storage.googleapis.com'] }];
  new SparkDefaults(chart, 'GoogleName', { podTemplate: { spec: { hostAliases } } });
  const certificate = readFileSync(join(tmpdir(), 'spark-constructs-servers/gcs/data-main.crt'), 'utf8');
  const configMap = new plus.ConfigMap(chart, 'GoogleCa', { data: { 'ca.crt': certificate } });
  // Only an S3 store takes a CA, and every connector then trusts it.
  const trust = new S3Storage({ buckets: ['unused'], caCertificate: { configMap, key: 'ca.crt' } });
  return [gcsStore(chart, {}), trust];
}
