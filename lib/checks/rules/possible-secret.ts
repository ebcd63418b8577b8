import { rule } from '../rule';

export default rule('possible-secret', 'error', {
  title: 'A value looks like a secret.',
  inManifests: 'warning',
  why: 'It looks like a secret, and would appear in the manifest and in logs.',
  fix: "Keep it in a Secret. Use the store's credentials, or env: { NAME: { secret, key } } and in Hadoop conf '${env.NAME}'. If it is no secret, acknowledge this.",
  secret({ at, verdict }, report) {
    if (verdict === 'possible') report(at);
  },
});
