import { rule } from '../rule';
import { CLOSED } from '../spelling';
import { bucketOptions, LONGEST_KEY, OPEN_KEYS, severityOfUnread } from '../subjects/keys';
import { keyTable } from '../tables';
import { meantFor } from './misspelt-key';

/** Spark puts these together from parts, so the table has only their starts. */
const COMPOSED =
  /^spark\.(kubernetes\.(authenticate|\w+\.(pod\.)?resource|job|driver\.ui)|(driver|executor)\.resource|history\.(custom|provider))\.|\.(prefix|suffix)$/;

function isUnderKnownPrefix(name: string): boolean {
  const parts = name.split('.');
  // The first two parts name a whole family, which some code looks through for another reason.
  return parts.some((_, length) => length > 2 && keyTable().has(`${parts.slice(0, length).join('.')}.`));
}

export default rule('unread-key', 'warning', {
  title: 'No known Spark or Hadoop version reads the key.',
  why: 'No Spark or Hadoop that we know has this key, and its prefix is theirs.',
  fix: "Look the right name up. If your program, a plug-in or a vendor's build reads it, acknowledge this.",
  key(key, report) {
    const { at, name, line, placement, rows } = key;
    if (!line || placement !== 'in place' || rows || name.length > LONGEST_KEY || !CLOSED.test(name)) return;
    const isKnown = isUnderKnownPrefix(bucketOptions(name)[0] ?? name);
    if (!isKnown && !OPEN_KEYS.test(name) && !COMPOSED.test(name) && !meantFor(key))
      report(at, undefined, {}, severityOfUnread(key));
  },
});
