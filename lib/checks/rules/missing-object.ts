import { NAME, rule } from '../rule';

const NOT_FOUND =
  /(secret|configmap|serviceaccount|persistentvolumeclaim) "([^"]+)" not found|no (PriorityClass) with name (\S+)/i;
const NO_KEY = /couldn't find key (\S+) in (\w+) \S+\/(\S+)|references non-existent (secret|config) key: (\S+)/;

export default rule('error', {
  description: 'A pod refers to an object or key that does not exist, so it never starts.',
  fix: "Create it in the job's namespace, or correct the name.",
  lack({ kind, name, key }, report) {
    const why = 'The cluster lacks this CRD, so Argo Workflows is not installed.';
    if (kind === 'CustomResourceDefinition')
      report(kind, name, { why, fix: 'Install it, as docs/workflows.md shows.' });
    else if (kind !== 'image') report(kind, key ? `the key ${key} of ${name}` : name, NAME);
  },
  complaint({ message }, report) {
    const [, kind, name, otherKind, otherName] = NOT_FOUND.exec(message) ?? [];
    if (kind === 'secret') return report('Secret', name, NAME);
    if (kind ?? otherKind) return report(kind ?? otherKind ?? '', name ?? otherName);
    const [, key, holderKind, holder, volumeKind, volumeKey] = NO_KEY.exec(message) ?? [];
    if (holderKind) report(holderKind, `the key ${key} of ${holder}`, NAME);
    if (volumeKind) report(volumeKind === 'secret' ? 'Secret' : 'ConfigMap', `the key ${volumeKey}`, NAME);
  },
});
