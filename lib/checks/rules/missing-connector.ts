import type { Connector, Runtime } from '../../model';
import { CONNECTORS } from '../../spark';
import { rule } from '../rule';
import type { WorkloadView } from '../subjects/view';

/** Whether the image lacks a connector, and the workload brings no jar that may stand for it. */
function lacks({ contents, conf, packages }: WorkloadView, connector: Connector, words: readonly string[]): boolean {
  const bringsIt = (jar: string) => words.some((word) => jar.includes(word));
  return (
    contents !== undefined &&
    !contents.connectors.includes(connector) &&
    ![...packages, conf['spark.jars'] ?? ''].some(bringsIt)
  );
}

/** Words from the names of the jars that serve a store. */
function storeJars(connector: Connector, runtime: Runtime): string[] {
  const artifacts = CONNECTORS[connector].jars?.(runtime).map((jar) => jar.split(':')[1] ?? '');
  return [artifacts?.find((name) => !name.startsWith('spark-')) ?? '', 'spark-hadoop-cloud'];
}

export default rule('missing-connector', 'error', {
  title: 'The image lacks the connector for a store or catalog.',
  why: 'The image has no {connector} connector, so Spark finds no class for this.',
  fix: "Build the image with SparkImage. If it does have the connector, add '{connector}' to connectors in fromRegistry.",
  path({ plan, at, shown, opened, connector }, report) {
    if (!plan.runtime || !connector || plan.contents?.connectors.includes(connector)) return;
    if (lacks(plan, connector, storeJars(connector, plan.runtime)))
      report(at, shown, { connector }, opened ? 'error' : 'warning');
  },
  plan(plan, report) {
    const { accelerator: connector } = plan;
    if (connector && lacks(plan, connector, [connector])) report('accelerator', connector, { connector });
  },
  catalog({ plan, entry }, report) {
    for (const connector of entry?.connectors ?? [])
      if (lacks(plan, connector, [connector])) report('catalogs', entry?.label, { connector });
  },
});
