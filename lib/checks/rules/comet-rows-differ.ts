import { COMET_SCAN_KEY, isFalse, isTrue, OURS, PLUGINS_KEY } from '../../spark';
import { ADD_OWN_JAR } from '../advice';
import { rule } from '../rule';

/** With these, rows that Spark has read enter Comet, so it is not enough to leave a scan to Spark. */
const TAKES_SPARKS_ROWS =
  /^spark\.comet\.(convert\.\w+|sparkToColumnar|exec\.(localTableScan|range|inMemoryCache))\.enabled$/;

const OR_ACCEPT = 'If your data has none of the cases in docs/comet.md, acknowledge this.';

export default rule('error', {
  description: "Without the library's guard on every query, Comet can silently return different rows from Spark.",
  fix: `Remove the setting, or set accelerator: false. ${OR_ACCEPT}`,
  workload({ accelerator, conf, keys }, report) {
    if (!accelerator) return;
    if (isFalse(conf[COMET_SCAN_KEY])) return report(COMET_SCAN_KEY, conf[COMET_SCAN_KEY]);
    if (!conf[PLUGINS_KEY]?.includes(OURS.cometGuard))
      return report('accelerator', accelerator, { fix: `${ADD_OWN_JAR} ${OR_ACCEPT}` });
    for (const key of keys) if (TAKES_SPARKS_ROWS.test(key) && isTrue(conf[key])) report(key, conf[key]);
  },
});
