import type { Connector, Runtime } from '../../model';
import { CONNECTORS } from '../../spark';
import { errorIf, rule } from '../rule';
import type { WorkloadView } from '../subjects/view';

/** Whether the image lacks a connector, and the workload brings no jar with one of these words in its name. */
function lacks({ contents, conf, packages }: WorkloadView, connector: Connector, words: string[] = [connector]) {
  const bringsIt = (jar: string) => words.some((word) => jar.includes(word));
  return contents?.connectors.includes(connector) === false && ![...packages, conf['spark.jars'] ?? ''].some(bringsIt);
}

function storeJars(connector: Connector, runtime: Runtime): string[] {
  const artifacts = CONNECTORS[connector].jars?.(runtime).map((jar) => jar.split(':')[1] ?? '');
  return [artifacts?.find((name) => !name.startsWith('spark-')) ?? '', 'spark-hadoop-cloud'];
}

const fixFor = (connector: Connector) => ({
  fix: `Build the image with SparkImage. If it has the jars, add '${connector}' to connectors in fromRegistry.`,
});

export default rule('error', {
  description: 'The image lacks the connector for a store, a catalog or Comet.',
  path({ workload, at, shown, opened, connector }, report) {
    if (!workload.runtime || !connector || workload.contents?.connectors.includes(connector)) return;
    if (lacks(workload, connector, storeJars(connector, workload.runtime)))
      report(at, shown, { ...fixFor(connector), ...errorIf(opened) });
  },
  workload(workload, report) {
    const { accelerator } = workload;
    if (accelerator && lacks(workload, accelerator)) report('accelerator', accelerator, fixFor(accelerator));
  },
  catalog({ workload, entry }, report) {
    for (const connector of entry?.connectors ?? [])
      if (lacks(workload, connector)) report('catalogs', entry?.label, fixFor(connector));
  },
});
