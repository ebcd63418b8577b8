import { Submitter } from '../../lib';
import { expectArchiveInUse, waitingJob } from '../support/class-data';
import { EVERY_LINE, useSite } from '../support/cluster';

const site = useSite('classes');

// Spark 3.2 runs on Java 11, which makes no such archive.
test.each(EVERY_LINE.slice(1))(
  'Spark %s starts from the class data archive, and makes its log folder',
  async (sparkVersion) => {
    const name = `v${sparkVersion.replaceAll('.', '')}`;
    await site.apply((chart) => {
      site.defaults(chart, { sparkVersion });
      waitingJob(site, chart, name, { submitter: Submitter.sparkSubmit() });
    });
    await expectArchiveInUse(site, name);
  },
);
