import { WORK_DIR } from '../../model';
import { isWithin, OURS, PLUGINS_KEY } from '../../spark';
import { ADD_OWN_JAR } from '../advice';
import { rule } from '../rule';
import type { WorkloadView } from '../subjects/view';

/** The local paths among a workload's arguments, and among those of its variables that sound like an output. */
function localPathsOf({ arguments: args, driver: { container } }: WorkloadView) {
  const outputs = container.env?.filter(({ name = '' }) => /out|dest|target|sink|checkpoint/i.test(name)) ?? [];
  const texts = [
    ...args.map((text, index) => ({ at: `arguments[${index}]`, text })),
    ...outputs.map(({ name, value = '' }) => ({ at: `env.${name}`, text: value })),
  ];
  return texts.map(({ at, text }) => ({ at, path: /(?:^|=)(?:file:(?:\/\/)?)?(\/\S*)$/.exec(text)?.[1] }));
}

export default rule('error', {
  description: "A write can silently lose rows, since a prebuilt image lacks the library's commit protocol.",
  fix: `${ADD_OWN_JAR} If the job makes no such write, acknowledge this.`,
  overlappingRenames({ store }, report) {
    const why = 'Runs or sessions may overlap, and in a prebuilt image two appends to one table can lose rows.';
    report('storage', store, { why });
  },
  workload(workload, report) {
    const { conf, isOwn, hasExecutors, executor } = workload;
    if (!isOwn || !hasExecutors || conf[PLUGINS_KEY]?.includes(OURS.deltaLogStores)) return;
    const why = "The path is on each pod's own disk. In a prebuilt image, a write there succeeds and loses its rows.";
    for (const { at, path } of localPathsOf(workload)) {
      // The rest of a pod's disk is read-only, so a write there fails.
      if (path && ['/tmp', WORK_DIR].some((folder) => isWithin(path, folder)) && !executor.shares(path))
        report(at, path, { why });
    }
  },
});
