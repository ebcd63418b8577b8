import { rule } from '../rule';

export default rule('secret-in-plain-text', 'error', {
  title: 'A secret is written in plain text.',
  why: "It would appear in the manifest, the operator's log and a ConfigMap, for anyone who can read those.",
  fix: "Keep it in a Secret. Use the store's credentials, or env: { NAME: { secret, key } } and in Hadoop conf '${env.NAME}'.",
  secret({ at, verdict }, report) {
    if (verdict === 'certain') report(at);
  },
});
