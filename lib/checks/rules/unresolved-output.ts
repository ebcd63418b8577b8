import { rule } from '../rule';

export default rule('unresolved-output', 'error', {
  title: 'asString() is used outside a SparkStack.',
  why: 'It holds the result of asString(), and only a SparkStack can replace that with the value.',
  fix: "Pass a plain string under cdk8s, or define the chart in new SparkStack(name, { define }) from 'spark-constructs/pulumi'.",
  object({ kind, strayToken }, report) {
    if (strayToken) report(kind);
  },
});
