import { rule } from '../rule';

export default rule('invalid-prop', 'error', {
  title: 'A prop is missing, unknown or has an invalid value.',
  why: '{why}',
  fix: '{fix}',
  flaws(flaws, report) {
    for (const { at, value, why, fix } of flaws) report(at, value, { why, fix });
  },
  pendingProps({ value, flawsIn }, report) {
    this.flaws?.(flawsIn(value), report);
  },
  image({ runtime: { line, javas }, javaVersion }, report) {
    const advice = { why: `Spark ${line} does not run on it.`, fix: `Use one of ${javas.join(', ')}.` };
    if (javaVersion && !javas.includes(javaVersion)) report('javaVersion', `${javaVersion}`, advice);
  },
});
