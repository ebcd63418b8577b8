import { rule } from '../rule';

export default rule('removed-key', 'error', {
  title: 'This Spark version has removed the key.',
  why: 'Spark {line} has removed it, and refuses any value but {value}.',
  fix: 'Remove it.',
  key({ at, value, line, type }, report) {
    const [kind, allowed = ''] = type?.split(/:(.*)/) ?? [];
    if (line && kind === 'removed' && value !== allowed) report(at, value, { line, value: allowed });
  },
});
