import { Submitter } from '../../lib';
import { classesOf, expectArchiveInUse, expectEnd, waitingJob } from '../support/class-data';
import { EVERY_MINOR, useSite } from '../support/cluster';

const site = useSite('classes');

const [OLDEST, ...OTHERS] = EVERY_MINOR;

async function startOn(sparkVersion) {
  const name = `v${sparkVersion.replaceAll('.', '')}`;
  await site.apply((chart) => {
    site.defaults(chart, { sparkVersion });
    waitingJob(site, chart, name, { submitter: Submitter.sparkSubmit() });
  });
  return name;
}

test.each(OTHERS)('Spark %s starts from the class data archive, and makes its log folder', async (sparkVersion) =>
  expectArchiveInUse(site, await startOn(sparkVersion)),
);

test(`Spark ${OLDEST}, whose Java makes no archive, runs all the same`, async () => {
  const name = await startOn(OLDEST);
  await site.printed(name, /^RESULT/m);
  expect((await classesOf(site, name)).source).toContain('/opt/spark/jars/spark-core');
  await expectEnd(site, name);
});
