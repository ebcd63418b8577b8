import { rule } from '../rule';

export default rule('error', {
  description: 'Hadoop ignores a boolean that is neither true nor false.',
  fix: 'Write true or false.',
  key({ at, value, type }, report) {
    if (type === 'flag' && !/^(true|false|)$/i.test(value)) report(at, value);
  },
});
