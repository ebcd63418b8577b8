import { rule } from '../rule';

export default rule('error', {
  description: 'Two sources set one Spark key to different values, so one would be ignored.',
  clashes(clashes, report) {
    // Either side may be a secret typed by mistake, so no value is shown.
    for (const { key, first, second } of clashes) report(key, undefined, { fix: `Keep only ${first} or ${second}.` });
  },
});
