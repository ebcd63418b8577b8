import { rule } from '../rule';

export default rule('conf-clash', 'error', {
  title: 'Two sources set one Spark key to different values.',
  why: 'Both {first} and {second} set it, to different values, so one would be ignored.',
  fix: 'Remove one of them. Where a prop exists, keep the prop.',
  clashes(clashes, report) {
    // Either side may be a secret typed by mistake, so no value is shown.
    for (const { key, first, second } of clashes) report(key, undefined, { first, second });
  },
});
