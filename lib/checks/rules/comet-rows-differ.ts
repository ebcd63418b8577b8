import { COMET_SCAN_KEY, isFalse, isTrue, OURS, PLUGINS_KEY } from '../../spark';
import { rule } from '../rule';

/** With these, rows that Spark has read enter Comet, so it is not enough to leave a scan to Spark. */
const TAKES_SPARKS_ROWS =
  /^spark\.comet\.(convert\.\w+|sparkToColumnar|exec\.(localTableScan|range|inMemoryCache))\.enabled$/;

const COMPUTED =
  'bytes that are no valid UTF-8 cast to text, local times in a zone with summer time, RANGE frames that overflow, samples with a seed, and in Comet 1.1 padded text cast to a timestamp';

export default rule('comet-rows-differ', 'error', {
  title: 'Comet can return other rows than Spark.',
  why: '{cause}, so Comet can give other rows than Spark, with no error: for {cases}.',
  fix: '{instead}. If your data has no such case, acknowledge this.',
  plan({ accelerator, conf, keys }, report) {
    if (!accelerator) return;
    const cause = 'Comet computes on rows that Spark has read';
    if (isFalse(conf[COMET_SCAN_KEY]))
      return report(COMET_SCAN_KEY, conf[COMET_SCAN_KEY], {
        cause,
        cases: COMPUTED,
        instead: 'Set accelerator: false',
      });
    if (!conf[PLUGINS_KEY]?.includes(OURS.cometGuard))
      return report('accelerator', accelerator, {
        cause: "A prebuilt image lacks the library's guard",
        cases: `dates before 1582 in Parquet files with the legacy calendar, ${COMPUTED}`,
        instead: 'Put an application image on top',
      });
    for (const key of keys.filter((name) => TAKES_SPARKS_ROWS.test(name) && isTrue(conf[name])))
      report(key, conf[key], { cause, cases: COMPUTED, instead: 'Leave it out' });
  },
});
