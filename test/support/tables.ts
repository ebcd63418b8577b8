// Tables on a site: the REST catalog, what programs/table_steps.py must print, and readers that are not Spark.
import { join } from 'node:path';
import { AwsClient } from 'aws4fetch';
import { Catalog } from '../../lib';
import { keysOf, program, ROOT, run, setting } from './cluster';
import { fileOf, hostOf, runBeside, startServer } from './servers';

/** The rows after each step, each as its id and value. */
export const STEPS = {
  create: '0c 1c 2c 3c 4c 5c',
  append: '0c 1c 2c 3c 4c 5c 6a 7a 8a',
  merge: '0c 1c 2c 3c 4c 5c 6a 7m 9m 10m',
  overwrite: '1c 2c 4c 5c 7m 10m 12o',
  delete: '2c 4c 5c 7m 10m 12o',
  first: '0c 1c 2c 3c 4c 5c',
};

/** Props of a job that takes these tables through the steps. */
export function stepsJob(name, tables, env = {}) {
  const variables = { TABLES: tables.join(' '), AWS_EC2_METADATA_DISABLED: 'true', ...env };
  return { name, mainApplicationFile: program('table_steps'), overwritePartitions: true, env: variables };
}

export const allSteps = (tables) => Object.fromEntries(tables.map((table) => [table, STEPS]));

/** SeaweedFS's catalog takes an S3 identity as its OAuth client. */
export const credentialOf = ({ accessKeyId, secretAccessKey }) => `${accessKeyId}:${secretAccessKey}`;

/** The request that makes a table bucket, which is a warehouse of SeaweedFS's catalog. */
export function tableBucketRequest(endpoint, keys, name) {
  const client = new AwsClient({ ...keys, service: 's3tables', region: 'us-east-1' });
  const headers = { 'content-type': 'application/json' };
  return client.sign(`${endpoint}/buckets`, { method: 'PUT', headers, body: JSON.stringify({ name }) });
}

/** Gives a site a warehouse in the REST catalog, and the Secret "catalog" with its credential. */
export function useRestCatalog(site) {
  const bucket = `${site.name}-tables`;
  const warehouse = `s3://${bucket}`;
  beforeAll(async () => {
    const response = await fetch(await tableBucketRequest(setting('S3_ENDPOINT'), keysOf('S3'), bucket));
    if (!response.ok) throw new Error(`No table bucket: ${await response.text()}`);
    await site.secret('catalog', { credential: credentialOf(keysOf('S3')) });
  });
  const credential = { secret: 'catalog', key: 'credential' };
  return {
    bucket,
    warehouse,
    catalog: (name = 'rest') => Catalog.icebergRest(name, { uri: setting('CATALOG_POD_URI'), warehouse, credential }),
    read: (table) =>
      readTable({
        table,
        catalog: { uri: setting('CATALOG_POD_URI'), warehouse, credential: credentialOf(keysOf('S3')) },
      }),
  };
}

/** It breaks careless quoting. */
export const PASSWORD = 'Zq7pW4x $HOME:\\"\'${x} $(y)';

export const awsVariables = (keys) => ({
  AWS_ACCESS_KEY_ID: keys.accessKeyId,
  AWS_SECRET_ACCESS_KEY: keys.secretAccessKey,
});

export const startPostgres = () => startServer('postgres', [5432], { env: { DATABASE_PASSWORD: PASSWORD } });

export function startHive() {
  const env = { S3_ENDPOINT: besideAddress(setting('S3_POD_ENDPOINT')), ...awsVariables(keysOf('S3')) };
  return startServer('hive', [9083], { env });
}

/** Gives a site the Secret with the database's password, and returns the function that makes its catalog. */
export function postgresIn(site) {
  beforeAll(() => site.secret('database', { password: PASSWORD }));
  return (warehouse) =>
    Catalog.icebergJdbc('postgres', {
      uri: `jdbc:postgresql://${hostOf('postgres')}:5432/postgres`,
      warehouse,
      user: 'iceberg',
      password: { secret: 'database', key: 'password' },
    });
}

async function readTable(given) {
  await run('bash', [join(ROOT, 'test/servers/readers.sh'), 'install']);
  const store = { endpoint: besideAddress(setting('S3_POD_ENDPOINT')), ...keysOf('S3') };
  const catalog = given.catalog && { ...given.catalog, uri: besideAddress(given.catalog.uri) };
  const command = [fileOf('readers', 'env/bin/python'), join(ROOT, 'test/servers/read_table.py')];
  return JSON.parse(await runBeside(...command, JSON.stringify({ ...given, catalog, ...store })));
}

/** Only pods know the names under the servers' domain. */
const besideAddress = (url) => url.replace(new RegExp(`\\w+\\.${setting('SERVER_DOMAIN')}`), setting('SERVER_ADDRESS'));

/** A Delta table as delta-rs reads it. */
export const readDelta = (path) => readTable({ table: path.replace('s3a:', 's3:') });

/** Rows from a reader, as the steps list them. */
export const listed = (rows) =>
  rows
    .sort((a, b) => a.id - b.id)
    .map(({ id, value }) => `${id}${value}`)
    .join(' ');

/** The places where a workload's secret could be seen: its objects, its logs, and its pages as the event log has them. */
export async function textsAbout(site, history, job) {
  const { url, applications } = await site.listed(history, job);
  const { id } = applications.find(({ name }) => name === job);
  const page = async (path) => (await fetch(`${url}/api/v1/applications/${id}/${path}`)).text();
  const logs = (await site.keysUnder('events/')).filter((key) => key.includes(id) && !key.includes('appstatus'));
  return {
    objects: await site.kubectl('get', 'all,configmaps,sparkapplications.sparkoperator.k8s.io', '--output', 'yaml'),
    logs: (await Promise.all((await site.list('pods')).map((pod) => site.logs(pod)))).join('\n'),
    pages: (await page('environment')) + (await page('sql?details=true&length=1000')),
    events: (await Promise.all(logs.map((key) => site.s3(key)))).join('\n'),
  };
}
