import { rule } from '../rule';

export default rule('ignored-value', 'error', {
  title: 'Hadoop would ignore a boolean that is not true or false.',
  why: 'Hadoop takes anything but true and false as not set.',
  fix: 'Write true or false.',
  key({ at, value, type }, report) {
    if (type === 'flag' && !/^(true|false|)$/i.test(value)) report(at, value);
  },
});
