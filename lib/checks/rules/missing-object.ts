import { rule } from '../rule';

const NOT_FOUND =
  /(secret|configmap|serviceaccount|persistentvolumeclaim) "([^"]+)" not found|no (PriorityClass) with name (\S+)/i;
const NO_KEY = /couldn't find key (\S+) in (\w+) \S+\/(\S+)|references non-existent (secret|config) key: (\S+)/;

export default rule('missing-object', 'error', {
  title: 'The job refers to an object or image that does not exist.',
  why: 'It is not there, so what needs it never starts.',
  fix: "Make it, or correct the name. A pod finds a Secret, ConfigMap, PVC or account only in the job's own namespace.",
  lack({ kind, name, key }, report) {
    if (kind !== 'image') report(kind, key ? `the key ${key} of ${name}` : name);
  },
  complaint({ message }, report) {
    const [, kind, name, otherKind, otherName] = NOT_FOUND.exec(message) ?? [];
    if (kind === 'secret') return report('Secret', name);
    if (kind ?? otherKind) return report(kind ?? otherKind ?? '', name ?? otherName);
    const [, key, holderKind, holder, volumeKind, volumeKey] = NO_KEY.exec(message) ?? [];
    if (holderKind) report(holderKind, `the key ${key} of ${holder}`);
    if (volumeKind) report(volumeKind === 'secret' ? 'Secret' : 'ConfigMap', `the key ${volumeKey}`);
  },
});
