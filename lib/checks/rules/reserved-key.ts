import { rule } from '../rule';

const IMAGE = /^spark\.kubernetes\.((driver|executor)\.)?container\.image$/;
const ACCOUNT = /^spark\.kubernetes\.authenticate\.(driver|executor)\.serviceAccountName$/;
const CONNECTION =
  /^spark\.(kubernetes\.driver\.)?master$|^spark\.kubernetes\.authenticate\.((driver|executor)\.)?oauthToken(File)?$/;
const TEMPLATE = /^spark\.kubernetes\.(driver|executor)\.podTemplate(File|ContainerName)$/;
const CLIENT_WIRING = /^spark\.(driver\.(host|bindAddress)|kubernetes\.driver\.pod\.name|submit\.deployMode)$/;

export default rule('reserved-key', 'error', {
  why: '{owner} sets it, and refuses or overrides another value.',
  fix: '{instead}.',
  plan({ kind, submitter, schemes, namespace, conf, typedKeys }, report) {
    const ours = schemes !== undefined;
    if ((!ours && submitter !== 'kubeflow') || kind === 'history') return;
    for (const key of typedKeys) {
      const refuse = (instead: string) =>
        report(key, undefined, { owner: ours ? 'The library' : 'The operator', instead });
      if (IMAGE.test(key)) refuse('Use image');
      if (ACCOUNT.test(key)) refuse('Use serviceAccount');
      if (CONNECTION.test(key)) refuse('Remove it');
      if (key === 'spark.kubernetes.namespace' && namespace && conf[key] !== namespace)
        refuse("Set the chart's or the object's namespace");
      if (ours && TEMPLATE.test(key)) refuse('Use podTemplate');
      if (submitter === 'client' && CLIENT_WIRING.test(key) && conf[key] !== 'client') refuse('Remove it');
    }
  },
});
