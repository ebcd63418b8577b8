import { NAMES } from '../../model';
import { rule } from '../rule';

export default rule('wrong-label', 'error', {
  title: 'A label or annotation is invalid.',
  why: 'The API server refuses the object or its pods: a {part} here is {words}.',
  fix: 'Change it. The value of an annotation may be any text.',
  label({ at, key, value }, report) {
    // An annotation's key may have capitals in its domain.
    const isKey = NAMES.key.form.test(value === undefined ? key.toLowerCase() : key);
    if (!isKey) report(at, undefined, { part: 'key', words: NAMES.key.words });
    else if (value !== undefined && !NAMES.labelValue.form.test(value))
      report(at, value, { part: 'value', words: NAMES.labelValue.words });
  },
});
