// A driver ends when its main method does, though a thread lives on.
import { SparkApplication, Submitter } from '../../lib';
import { cli, findingsIn } from '../support/cli';
import { useSite } from '../support/cluster';
import { writesImage } from '../support/writes';

const site = useSite('ends');

test.each([
  ['3.5.10', 'kubeflow'],
  ['4.1.4', 'sparkSubmit'],
])('Spark %s under %s', async (sparkVersion, submitter) => {
  const name = `v${sparkVersion[0]}`;
  await site.apply((chart) => {
    site.defaults(chart, writesImage(sparkVersion));
    new SparkApplication(chart, name, {
      name,
      onDemand: true,
      submitter: Submitter[submitter](),
      mainApplicationFile: '/opt/spark/app/writes.jar',
      mainClass: 'example.Lingers',
    });
  });
  const run = (...args) => cli(['run', name, '--namespace', site.name, ...args]);
  expect(await run()).toMatchObject({ status: 0, stdout: expect.stringContaining('Rows: 9') });
  const { status, stderr } = await run('--', 'no input');
  expect([status, findingsIn(stderr)]).toMatchObject([
    1,
    [{ id: 'program-failed', at: expect.stringMatching(/Lingers\.java:\d+.*IllegalStateException: no input/) }],
  ]);
});
