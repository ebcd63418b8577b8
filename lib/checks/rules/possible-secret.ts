import { USE_SECRET } from '../advice';
import { rule } from '../rule';

export default rule('error', {
  description: 'The value looks like a secret, and would appear in the manifest and in logs.',
  inManifests: 'warning',
  fix: `${USE_SECRET} If it is not a secret, acknowledge this.`,
  secret({ at, verdict }, report) {
    if (verdict === 'possible') report(at);
  },
});
