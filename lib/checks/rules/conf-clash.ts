import { rule } from '../rule';

const TRACKING =
  'Set dynamicAllocation.shuffleTrackingEnabled: false to turn tracking off, and remove the key. The field is true by default, and wins.';

export default rule('error', {
  description: 'Two sources set one Spark key to different values, so one would be ignored.',
  clashes(clashes, report) {
    // Either side may be a secret typed by mistake, so no value is shown.
    for (const { key, first, second } of clashes) {
      const hasDefault = second.endsWith('.shuffleTrackingEnabled');
      const fix = hasDefault ? TRACKING : `Keep only ${first} or ${second}.`;
      report(key, undefined, { fix });
    }
  },
});
