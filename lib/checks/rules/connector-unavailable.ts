import { CONNECTORS } from '../../spark';
import { rule } from '../rule';

export default rule('connector-unavailable', 'error', {
  title: 'A connector has no release for this Spark or Java version.',
  image({ runtime, built, connectors }, report) {
    for (const name of connectors) {
      const obstacle = CONNECTORS[name].obstacle?.(runtime, built);
      if (obstacle) report('connectors', name, obstacle);
    }
  },
  plan({ accelerator, runtime, contents }, report) {
    const obstacle = accelerator && runtime && contents && CONNECTORS[accelerator].obstacle?.(runtime, contents.built);
    if (obstacle) report('accelerator', accelerator, obstacle);
  },
  catalog({ plan: { runtime, contents }, entry }, report) {
    if (!entry || !runtime || !contents) return;
    const obstacle = entry.connectors.map((name) => CONNECTORS[name].obstacle?.(runtime, contents.built)).find(Boolean);
    if (obstacle) report('catalogs', entry.label, obstacle);
  },
});
