import { DRIVER_MASTER_KEY, runsAlone } from '../../spark';
import { rule } from '../rule';
import type { WorkloadView } from '../subjects/view';

const IMAGE = /^spark\.kubernetes\.((driver|executor)\.)?container\.image$/;
const ACCOUNT = /^spark\.kubernetes\.authenticate\.(driver|executor)\.serviceAccountName$/;
const TOKEN = /^spark\.kubernetes\.authenticate\.((driver|executor)\.)?oauthToken(File)?$/;
const TEMPLATE = /^spark\.kubernetes\.(driver|executor)\.podTemplate(File|ContainerName)$/;
const ADDRESS = /^spark\.driver\.(host|bindAddress)$/;
const CLIENT_WIRING = /^spark\.(kubernetes\.driver\.pod\.name|submit\.deployMode)$/;
const LABEL =
  /^spark\.kubernetes\.(driver\.label\.spark-(app-selector|role)|executor\.label\.spark-(app-selector|role|exec-id))$/;

/** The keys that a prop or a field stands for. */
function fixFor(key: string, { conf, namespace, isOwn }: WorkloadView): string | undefined {
  if (IMAGE.test(key)) return 'Use image.';
  if (ACCOUNT.test(key)) return 'Use serviceAccount.';
  if (key === DRIVER_MASTER_KEY && !isOwn) return 'Use driver.kubernetesMaster.';
  if (key === 'spark.master' && runsAlone(conf))
    return `For a driver with no executors, use ${isOwn ? DRIVER_MASTER_KEY : 'driver.kubernetesMaster'}.`;
  if (key === 'spark.kubernetes.namespace' && namespace && conf[key] !== namespace)
    return "Set the chart's or the object's namespace.";
  return isOwn && TEMPLATE.test(key) ? 'Use podTemplate.' : undefined;
}

function isReserved(key: string, { conf, submitter }: WorkloadView): boolean {
  if (key === DRIVER_MASTER_KEY) return !runsAlone(conf);
  const isWiring = !submitter.hasOperator && (ADDRESS.test(key) || CLIENT_WIRING.test(key));
  return key === 'spark.master' || TOKEN.test(key) || (isWiring && conf[key] !== 'client');
}

export default rule('error', {
  description: 'The library, Spark or the operator sets this key itself, and refuses or overrides another value.',
  fix: 'Remove the key.',
  workload(workload, report) {
    const { kind, submitter, isOwn, keys, typedKeys, inClientMode } = workload;
    if (kind === 'history') return;
    for (const key of isOwn || submitter.reservesKeys ? typedKeys : []) {
      const fix = fixFor(key, workload);
      if (fix || isReserved(key, workload)) report(key, undefined, { fix });
    }
    for (const key of keys)
      if (LABEL.test(key) || (submitter.hasOperator && !inClientMode && ADDRESS.test(key))) report(key);
  },
});
