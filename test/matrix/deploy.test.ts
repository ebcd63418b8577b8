// `spark-constructs deploy` leaves exactly what the code defines, and nothing of another team's is touched.
import { join } from 'node:path';
import { cli, plan } from '../support/cli';
import { KUBEFLOW, until, useSite } from '../support/cluster';
import { projectIn } from '../support/deploying';
import { releaseAt } from '../support/releases';

const FORMAT_2 = '9e4b39d';
const SCHEDULE_OF = { kubeflow: 'ScheduledSparkApplication', sparkSubmit: 'CronJob' };
const WAITS = { arguments: ['waits'] };
const yearly = (submitter) => ({ submitter, schedule: '0 0 29 2 *', arguments: ['ends'] });

async function namesIn(site, kinds) {
  const objects = await site.list(kinds);
  return objects.map(({ kind, metadata }) => `${kind}/${metadata.name}`).sort();
}
const schedulesIn = (site) => namesIn(site, 'cronjobs,scheduledsparkapplications');

describe.each([
  ['kubeflow', 'sparkSubmit', KUBEFLOW],
  ['sparkSubmit', 'kubeflow', 'jobs'],
])('under %s', (submitter, other, runKind) => {
  const site = useSite('deploy');
  const [kind, otherKind] = [SCHEDULE_OF[submitter], SCHEDULE_OF[other]];
  const ours = projectIn(site, 'ours');

  test("a rename, another submitter, a job put on demand and a deleted chart leave what is defined, and another team's job", async () => {
    await projectIn(site, 'theirs').deploy({ lake: { theirs: yearly(submitter) } });
    const everything = 'cronjobs,scheduledsparkapplications,configmaps,serviceaccounts,rolebindings,networkpolicies';
    const theirs = await site.list(everything);
    const expectSchedules = async (...names) =>
      expect(await schedulesIn(site)).toEqual([...names, `${kind}/theirs`].sort());
    const extra = { report: yearly(submitter) };

    await ours.deploy({ lake: { old: yearly(submitter) }, extra });
    ours.write({ lake: { renamed: yearly(submitter) }, extra });
    await ours.succeed('synth');
    expect(await plan([], { cwd: ours.cwd })).toMatchObject({ status: 1, findings: ['error left-running old'] });
    expect(await cli(['deploy'], { cwd: ours.cwd })).toMatchObject({
      status: 2,
      stderr: expect.stringContaining('--yes'),
    });
    await expectSchedules(`${kind}/old`, `${kind}/report`);

    await ours.succeed('deploy', '--yes');
    await expectSchedules(`${kind}/renamed`, `${kind}/report`);
    await ours.deploy({ lake: { renamed: yearly(other) } }, '--chart', 'lake');
    await expectSchedules(`${otherKind}/renamed`, `${kind}/report`);
    await ours.deploy({ lake: { renamed: { submitter, onDemand: true } } });
    await expectSchedules();

    expect((await namesIn(site, everything)).filter((name) => /\/(old|report|extra)/.test(name))).toEqual([]);
    expect(await site.list(everything)).toEqual(expect.arrayContaining(theirs));
    expect(await ours.succeed('run', 'renamed', '--', 'ends', 'a')).toContain('{"arguments": ["a"]}');
    expect(await ours.succeed('deploy', '--yes')).toMatch(/^0 changes: 0 errors, 0 warnings/);
  });

  test('a run in progress outlives its schedule, and an old stream has stopped before the new one starts', async () => {
    const stream = { submitter, retries: 'always', ...WAITS };
    await ours.deploy({ lake: { nightly: yearly(submitter), first: stream } });
    await ours.succeed('run', 'nightly', '--no-wait', '--', 'waits');
    const [[night], [first]] = await Promise.all([site.running('nightly'), site.running('first')]);

    const output = await ours.deploy({ lake: { second: stream } });
    expect(await site.pods('first')).toEqual([]);
    expect(output).toMatch(/stopping \S+\/first\n[^]*applying/);
    const [second] = await site.running('second');
    expect(second.metadata.uid).not.toBe(first.metadata.uid);
    expect(await site.pods('nightly')).toMatchObject([
      { metadata: { uid: night.metadata.uid }, status: { phase: 'Running' } },
    ]);
    expect(await namesIn(site, 'serviceaccounts')).toContain(`ServiceAccount/${night.spec.serviceAccountName}`);
    expect(await schedulesIn(site)).toEqual([`${kind}/theirs`]);

    await site.kubectl('delete', runKind, '--all');
    await until('the drivers to go', async () => (await site.list('pods')).length === 0);
    await ours.deploy({ lake: { last: yearly(submitter) } });
    expect(
      (await namesIn(site, 'serviceaccounts,rolebindings')).filter((name) => /nightly|first|second/.test(name)),
    ).toEqual([]);
  });
});

describe('what earlier releases applied', () => {
  const site = useSite('older');

  test('is found and pruned', async () => {
    const { cwd, write, succeed, deploy } = projectIn(site, 'ours');
    write(
      {
        lake: { a: yearly('kubeflow'), b: yearly('sparkSubmit'), stays: yearly('kubeflow') },
        others: { c: yearly('kubeflow') },
      },
      await releaseAt(FORMAT_2),
    );
    await succeed('synth');
    await site.kubectl('apply', '--filename', join(cwd, 'dist'));
    const { uid } = (await site.get('scheduledsparkapplication', 'stays')).metadata;

    const charts = { lake: { stays: yearly('kubeflow') } };
    write(charts);
    await succeed('synth');
    expect((await plan([], { cwd })).findings).toEqual(
      expect.arrayContaining(['error left-running a', 'error left-running b']),
    );
    await deploy(charts);
    expect(await schedulesIn(site)).toEqual(['ScheduledSparkApplication/c', 'ScheduledSparkApplication/stays']);
    expect((await site.get('scheduledsparkapplication', 'stays')).metadata.uid).toBe(uid);
  });

  test('a finished Kubeflow job that gets other labels does not run again', async () => {
    const charts = { own: { once: { submitter: 'kubeflow', arguments: ['ends'] } } };
    await projectIn(site, 'before').deploy(charts);
    await site.result('once');
    const status = async () => (await site.get(KUBEFLOW, 'once')).status;
    await until('the operator to notice', async () => (await status()).applicationState.state === 'COMPLETED');
    const { submissionID } = await status();
    await projectIn(site, 'after').deploy(charts);
    await new Promise((resolve) => setTimeout(resolve, 10_000));
    expect(await status()).toMatchObject({ submissionID, applicationState: { state: 'COMPLETED' } });
  });
});
