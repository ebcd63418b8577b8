import { CONNECTORS } from '../../spark';
import { rule } from '../rule';

export default rule('missing-connector', 'error', {
  why: 'The image has no {connector} connector, so Hadoop finds no class for this scheme.',
  fix: "Build the image with SparkImage. If it does have the connector, add '{connector}' to connectors in fromRegistry.",
  path({ plan: { runtime, contents, conf, packages }, at, shown, opened, connector }, report) {
    if (!runtime || !contents || !connector || contents.connectors.includes(connector)) return;
    const artifacts = CONNECTORS[connector].jars(runtime).map((jar) => jar.split(':')[1] ?? '');
    const main = artifacts.find((name) => !name.startsWith('spark-')) ?? '';
    const bringsIt = (jar: string) => jar.includes(main) || jar.includes('spark-hadoop-cloud');
    if (![...packages, conf['spark.jars'] ?? ''].some(bringsIt))
      report(at, shown, { connector }, opened ? 'error' : 'warning');
  },
});
