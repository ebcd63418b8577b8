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

/** What to do about a key that this library, or Kubeflow's webhook, keeps for itself. */
function insteadOf(key: string, { conf, origins, namespace, submitter, isOwn }: WorkloadView): string | undefined {
  if (IMAGE.test(key)) return 'Use image';
  if (ACCOUNT.test(key)) return 'Use serviceAccount';
  if (key === DRIVER_MASTER_KEY && isOwn) return runsAlone(conf) ? undefined : 'Remove it';
  if (key === DRIVER_MASTER_KEY)
    return origins[key]?.label.endsWith('sparkConf') ? 'Use driver.kubernetesMaster' : undefined;
  if (key === 'spark.master')
    return runsAlone(conf)
      ? `For a driver with no executors, use ${isOwn ? DRIVER_MASTER_KEY : 'driver.kubernetesMaster'}`
      : 'Remove it';
  if (TOKEN.test(key)) return 'Remove it';
  if (key === 'spark.kubernetes.namespace' && namespace && conf[key] !== namespace)
    return "Set the chart's or the object's namespace";
  if (isOwn && TEMPLATE.test(key)) return 'Use podTemplate';
  const isWiring = !submitter.hasOperator && (ADDRESS.test(key) || CLIENT_WIRING.test(key));
  return isWiring && conf[key] !== 'client' ? 'Remove it' : undefined;
}

export default rule('reserved-key', 'error', {
  title: 'The library, Spark or the operator sets this key itself.',
  why: '{owner} sets it, and refuses or overrides another value.',
  fix: '{instead}.',
  plan(plan, report) {
    const { kind, submitter, isOwn, keys, typedKeys, inClientMode } = plan;
    if (kind === 'history') return;
    const owner = isOwn ? 'The library' : "Kubeflow's operator, from 2.5,";
    for (const key of isOwn || submitter.reservesKeys ? typedKeys : []) {
      const instead = insteadOf(key, plan);
      if (instead) report(key, undefined, { owner, instead });
    }
    for (const key of keys) {
      if (LABEL.test(key) || (submitter.hasOperator && !inClientMode && ADDRESS.test(key)))
        report(key, undefined, { owner: 'Spark', instead: 'Remove it' });
    }
  },
});
