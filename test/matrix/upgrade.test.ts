// The steps of CHANGELOG.md, from objects that the first format's release made, under kubectl and under Pulumi.
import { symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { cli, plan } from '../support/cli';
import { ROOT, run, setting, useSite } from '../support/cluster';
import { releaseAt } from '../support/releases';
import { scratch } from '../support/synth';

const FORMAT_1 = 'e1c7b01';
const TODAY = join(ROOT, 'build');

const PRELUDE = `const { build, site, jobs } = require('./settings.json');
const define = (chart) => require('${ROOT}/test/support/upgraded.cjs')(require(build), chart, site, jobs);`;

const FILES = {
  'package.json': '{}',
  'Pulumi.yaml': 'name: upgrade\nruntime: { name: nodejs, options: { typescript: false } }\n',
  'index.js': `${PRELUDE}\nnew (require(build + '/pulumi').SparkStack)('test', { namespace: site.bucket, define, outdir: 'dist' });`,
  'main.js': `${PRELUDE}\nconst { App, Chart } = require('cdk8s');
    const app = new App();\ndefine(new Chart(app, 'test', { namespace: site.bucket }));\napp.synth();`,
};

let first;
beforeAll(async () => (first = await releaseAt(FORMAT_1)));

describe.each(['kubectl', 'Pulumi'])('under %s', (tool) => {
  const site = useSite('upgrade');
  const cwd = scratch(FILES);
  const byPulumi = tool === 'Pulumi';
  const pulumi = (...args) =>
    run('pulumi', [...args, '--stack', 'dev', '--non-interactive'], {
      cwd,
      env: { ...process.env, PULUMI_BACKEND_URL: `file://${cwd}` },
    });

  async function prepare(build, jobs = {}) {
    const where = {
      bucket: site.name,
      keys: site.keys,
      registry: setting('REGISTRY'),
      mirror: process.env.TEST_SPARK_MIRROR,
      acknowledged: build === TODAY && ['server-not-authenticated'],
    };
    const settings = { ...where, endpoint: setting('S3_POD_ENDPOINT'), storageClass: setting('STORAGE_CLASS') };
    writeFileSync(join(cwd, 'settings.json'), JSON.stringify({ build, site: settings, jobs }));
    await (byPulumi ? pulumi('preview') : run('node', ['main.js'], { cwd }));
    expect(await cli(['build', '--push'], { cwd })).toMatchObject({ status: 0 });
  }
  const apply = () =>
    byPulumi ? pulumi('up', '--yes', '--skip-preview') : site.kubectl('apply', '--filename', join(cwd, 'dist'));

  async function sql(statements) {
    await Promise.all([site.ready('thrift'), site.ready('history')]);
    const beeline = [
      '/opt/spark/bin/beeline',
      '-u',
      'jdbc:hive2://thrift:10000',
      '--outputformat=csv2',
      '--silent=true',
    ];
    return (await site.kubectl('exec', 'deployment/history', '--', ...beeline, '-e', statements))
      .trim()
      .split('\n')
      .at(-1);
  }

  const stored = async () => ({
    rows: [await site.keysUnder('operator/'), await site.keysUnder('plain/')],
    logs: await site.keysUnder('events/'),
    kept: (await site.list('persistentvolumeclaims,scheduledsparkapplications,cronjobs')).map(
      ({ metadata }) => metadata.uid,
    ),
  });

  test('finished jobs stay finished, and claims, schedules, tables and event logs are kept', async () => {
    symlinkSync(join(ROOT, 'node_modules'), join(cwd, 'node_modules'));
    if (byPulumi) await pulumi('stack', 'init');
    await prepare(first);
    await apply();
    const ids = [(await site.result('operator')).id, (await site.result('plain')).id];
    await sql(
      'CREATE TABLE days (id BIGINT) PARTITIONED BY (day INT) STORED AS PARQUET; INSERT INTO days PARTITION (day = 1) VALUES (1); INSERT INTO days PARTITION (day = 2) VALUES (2)',
    );
    const before = await stored();
    expect(before.kept).toHaveLength(3);

    await prepare(TODAY);
    const findings = ['error job-runs-again operator', `error ${byPulumi ? 'job-runs-again' : 'edit-not-taken'} plain`];
    expect(await plan([], { cwd })).toMatchObject({ status: 1, findings: findings.sort() });

    await prepare(TODAY, { onDemand: true });
    const { status, effects } = await plan([], { cwd });
    const [ready, next] = ['is ready to be run', 'changes from its next run'];
    expect([status, effects]).toEqual([
      0,
      { history: 'restarts', thrift: 'restarts', operator: ready, plain: ready, yearly: next, cron: next },
    ]);
    await apply();
    expect((await plan([], { cwd })).effects).toEqual({});

    const overwrite =
      'SET hive.exec.dynamic.partition.mode=nonstrict; INSERT OVERWRITE days PARTITION (day) VALUES (20, 2)';
    expect(await sql(`${overwrite}; SELECT count(*), sum(id) FROM days`)).toBe('2,21');
    expect((await site.listed('history', ...ids)).applications).toHaveLength(2);
    const drivers = [...(await site.pods('operator')), ...(await site.pods('plain'))];
    expect(drivers.filter(({ status }) => status.phase !== 'Succeeded')).toEqual([]);
    expect(await stored()).toEqual(before);
    await site.kubectl('delete', 'deployments', '--all');
  });
});
