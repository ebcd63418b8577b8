import { itemsIn, textIn, WORK_DIR } from '../../model';
import { isWithin, OURS, PLUGINS_KEY } from '../../spark';
import { rule } from '../rule';
import type { WorkloadView } from '../subjects/view';

/** The local paths among a workload's arguments, and among those of its variables that sound like an output. */
function localPathsOf({ arguments: args, driver }: WorkloadView) {
  const outputs = itemsIn(driver.container.env).filter(({ name }) =>
    /out|dest|target|sink|checkpoint/i.test(`${name}`),
  );
  const texts = [
    ...args.map((text, index) => ({ at: `arguments[${index}]`, text })),
    ...outputs.map(({ name, value }) => ({ at: `env.${textIn(name)}`, text: textIn(value) ?? '' })),
  ];
  return texts.map(({ at, text }) => ({ at, path: /(?:^|=)(?:file:(?:\/\/)?)?(\/\S*)$/.exec(text)?.[1] }));
}

export default rule('prebuilt-image-loses-rows', 'error', {
  title: 'A write can lose rows in a prebuilt image.',
  why: "{reason}. A prebuilt image lacks the library's jar, which would prevent that.",
  fix: 'Put an application image on top: new SparkImage(chart, id, { base, repository }). If {unless}, acknowledge this.',
  overlappingRenames({ store }, report) {
    const reason = `Its runs or sessions may overlap, and under the file committer two appends to one table can lose rows`;
    report('storage', store, { reason, unless: 'no two of them write to one table there' });
  },
  plan(plan, report) {
    const hasOwnJar = plan.conf[PLUGINS_KEY]?.includes(OURS.deltaLogStores);
    if (!plan.isOwn || !plan.hasExecutors || hasOwnJar) return;
    for (const { at, path } of localPathsOf(plan)) {
      // The rest of a pod's disk is read-only, so a write there fails.
      if (!path || !['/tmp', WORK_DIR].some((folder) => isWithin(path, folder)) || plan.executor.shares(path)) continue;
      const reason =
        "This path is on each pod's own disk, where a write can succeed and lose its rows with the executors";
      report(at, path, { reason, unless: 'Spark does not write there' });
    }
  },
});
