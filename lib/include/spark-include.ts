import { Chart } from 'cdk8s';
import { Construct } from 'constructs';
import { note, propsOf } from '../constructs/inspection';
import { hasToken } from '../model';
import * as is from '../model/schema';
import { readSections } from './read';
import { SectionScope } from './section';

const declared = {
  /** The file. A relative path starts at the working directory. */
  path: is.required(is.text),
};

/** Props of `SparkInclude`. */
export interface SparkIncludeProps extends is.Props<typeof declared> {}
export const SparkIncludeProps = is.object<SparkIncludeProps>(declared);

/** The images, jobs and servers of a spark.yaml. They take the `SparkDefaults` around it, under the file's own. */
export class SparkInclude extends Construct {
  constructor(scope: Construct, id: string, props: SparkIncludeProps) {
    super(scope, id);
    const { path } = propsOf(this, SparkIncludeProps, props) ?? {};
    if (!path) return;
    const chart = Chart.of(this);
    for (const [index, section] of readSections(path).entries()) {
      const { namespace = chart.namespace } = section.props;
      const isChosenHere = namespace && !chart.namespace;
      const parent = isChosenHere
        ? (this.node.tryFindChild(namespace) ?? new Chart(this, namespace, { namespace, labels: chart.labels }))
        : this;
      const made = new SectionScope(parent, `${index}`, path, section);
      // Whoever owns the chart decides where a team's jobs may go.
      if (chart.namespace && namespace !== chart.namespace && !hasToken(chart.namespace))
        note(made, {
          misuses: [{ cause: 'otherNamespace', at: 'namespace', value: namespace, detail: chart.namespace }],
        });
    }
  }
}
