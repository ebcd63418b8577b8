// A spark.yaml as a whole program.
import { Chart } from 'cdk8s';
import { FastApp } from '../cdk8s/fast-app';
import { packageName, PROJECT_NAME } from '../cdk8s/owner-labels';
import type { Section } from './read';
import { SectionScope } from './section';

/** An App with a chart for each namespace. Live objects carry names made from the charts' ids: the rule must never change. */
export function appOf(file: string, sections: readonly Section[]): FastApp {
  const app = new FastApp();
  app.node.setContext(PROJECT_NAME, sections.find(({ props }) => props.name)?.props.name ?? packageName());
  for (const [index, section] of sections.entries()) {
    const { namespace } = section.props;
    const id = namespace ?? 'spark';
    new SectionScope(app.node.tryFindChild(id) ?? new Chart(app, id, { namespace }), `${index}`, file, section);
  }
  return app;
}
