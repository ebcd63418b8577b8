import { rule } from '../rule';

export default rule('error', {
  description: 'The object holds the result of asString(), which only a SparkStack can resolve.',
  fix: "Pass a plain string under cdk8s, or define the chart in new SparkStack(name, { define }) from 'spark-constructs/pulumi'.",
  object({ kind, strayToken }, report) {
    if (strayToken) report(kind);
  },
});
