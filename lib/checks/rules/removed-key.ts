import { rule } from '../rule';

export default rule('error', {
  description: 'This Spark version has removed the key, and refuses any value but its old default.',
  fix: 'Remove the key.',
  key({ at, value, minor, type }, report) {
    const [kind, allowed = ''] = type?.split(/:(.*)/) ?? [];
    if (minor && kind === 'removed' && value !== allowed) report(at, value);
  },
});
