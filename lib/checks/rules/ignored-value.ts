import { rule } from '../rule';

export default rule('ignored-value', 'error', {
  why: 'Hadoop takes anything but true and false as not set.',
  fix: 'Write true or false.',
  key({ at, value, type }, report) {
    if (type === 'flag' && !/^(true|false|)$/i.test(value)) report(at, value);
  },
});
