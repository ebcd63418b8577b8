import { USE_SECRET } from '../advice';
import { rule } from '../rule';

export default rule('error', {
  description: "A secret in plain text would appear in the manifest, the operator's log and a ConfigMap.",
  fix: USE_SECRET,
  secret({ at, verdict }, report) {
    if (verdict === 'certain') report(at);
  },
});
