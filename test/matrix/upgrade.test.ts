// The steps of CHANGELOG.md, from objects that each format's release made, under kubectl and under Pulumi.
import { join } from 'node:path';
import { projectUnder } from '../support/appliers';
import { plan } from '../support/cli';
import { ROOT, useSite } from '../support/cluster';
import { releaseAt } from '../support/releases';

const TODAY = { acknowledged: ['server-not-authenticated'] };

describe.each([
  ['e1c7b01', 'kubectl'],
  ['e1c7b01', 'Pulumi'],
  ['9e4b39d', 'kubectl'],
  ['9e4b39d', 'Pulumi'],
])('from %s, under %s', (release, tool) => {
  const site = useSite('upgrade');
  const byPulumi = tool === 'Pulumi';
  const { cwd, prepare, apply, ways } = projectUnder(tool, site, join(ROOT, 'test/support/upgraded.cjs'));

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
    await prepare({}, await releaseAt(release));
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

    if (!byPulumi) {
      const drivers = () => Promise.all([site.pods('operator'), site.pods('plain')]);
      const [ofOperator, ofJob] = await drivers();
      expect((await ways.deploy()).match(/stays finished/g)).toHaveLength(2);
      expect(await drivers()).toEqual([ofOperator, ofJob]);
      // From now on, any tool may apply it.
      await expect(apply()).rejects.toThrow('field is immutable');
      await site.printed('operator', /^This job has already succeeded/);
      await site.ended('operator');
    }

    await prepare({ ...TODAY, ofFinishedJobs: { onDemand: true } });
    const { status, effects } = await plan([], { cwd });
    const [ready, next] = ['is ready to be run', 'changes from its next run'];
    const ofUpgrade = byPulumi ? { history: 'restarts', thrift: 'restarts', yearly: next, cron: next } : {};
    expect([status, effects]).toEqual([0, { ...ofUpgrade, operator: ready, plain: ready }]);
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
