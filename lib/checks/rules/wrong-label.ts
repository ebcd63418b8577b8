import { NAMES } from '../../model';
import { rule } from '../rule';

export default rule('error', {
  description: 'The API server refuses this label, annotation or node selector.',
  label({ at, key, value }, report) {
    // An annotation's key may have capitals in its domain.
    const isKey = NAMES.key.form.test(value === undefined ? key.toLowerCase() : key);
    if (!isKey) report(at, undefined, { fix: `For the key, use ${NAMES.key.words}.` });
    else if (value !== undefined && !NAMES.labelValue.form.test(value))
      report(at, value, { fix: `Use ${NAMES.labelValue.words}.` });
  },
});
