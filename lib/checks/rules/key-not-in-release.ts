import { errorIf, rule } from '../rule';
import { guardsData, OPEN_KEYS } from '../subjects/keys';

export default rule('warning', {
  description: 'This Spark version and its Hadoop do not read the key.',
  key(key, report) {
    const { at, name, minor, rows, isRead } = key;
    if (!rows || isRead || !minor || OPEN_KEYS.test(name)) return;
    const minors = rows.flatMap((row) => (row.type.startsWith('removed') ? [] : row.minors));
    report(at, undefined, { fix: `Remove it, or use Spark ${minors.sort().join(', ')}.`, ...errorIf(guardsData(key)) });
  },
});
