import { rule } from '../rule';

export default rule('error', {
  description: 'YAML reads this value as a number or a boolean, and the API server needs a string.',
  fix: 'Put it in quotes.',
  field({ is, at }, report) {
    if (is === 'unquoted') report(at);
  },
});
