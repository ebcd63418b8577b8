import { rule } from '../rule';
import { OPEN_KEYS, severityOfUnread } from '../subjects/keys';

export default rule('key-not-in-release', 'warning', {
  title: 'This Spark version does not read the key.',
  why: 'Spark {line} and its Hadoop do not read it. These versions do: {lines}.',
  fix: 'Use a Spark version that has it, or remove it. If the image has a newer Hadoop or Spark than it is said to, keep it.',
  key(key, report) {
    const { at, name, line, rows, isRead } = key;
    if (!rows || isRead || !line || OPEN_KEYS.test(name)) return;
    const lines = rows.flatMap((row) => (row.type.startsWith('removed') ? [] : row.lines));
    report(at, undefined, { line, lines: lines.sort().join(', ') }, severityOfUnread(key));
  },
});
