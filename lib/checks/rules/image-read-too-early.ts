import { rule } from '../rule';

export default rule('error', {
  description: "The image's reference was read before a workload added to the image, so that tag is stale.",
  gainedAfterRead(gains, report) {
    for (const added of gains)
      report('reference', undefined, {
        fix: `Declare ${added.join(', ')} in the image's props, or read reference after the last workload.`,
      });
  },
});
