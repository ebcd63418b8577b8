import { errorIf, rule } from '../rule';
import { CLOSED, LONGEST_KEY } from '../spelling';
import { bucketOptions, guardsData, OPEN_KEYS } from '../subjects/keys';
import { keyTable } from '../tables';

/** Spark puts these together from parts, so the table has only their starts. */
const COMPOSED =
  /^spark\.(kubernetes\.(authenticate|\w+\.(pod\.)?resource|job|driver\.ui)|(driver|executor)\.resource|history\.(custom|provider))\.|\.(prefix|suffix)$/;

function isUnderKnownPrefix(name: string): boolean {
  const parts = name.split('.');
  // The first two parts name a whole family, which some code looks through for another reason.
  return parts.some((_, length) => length > 2 && keyTable().has(`${parts.slice(0, length).join('.')}.`));
}

export default rule('warning', {
  description: 'No known Spark or Hadoop version reads this key.',
  fix: "Look up the right name. If your program, a plugin or a vendor's build reads it, acknowledge this.",
  key(key, report) {
    const { at, name, minor, placement, rows, meant } = key;
    if (!minor || placement !== 'in place' || rows || name.length > LONGEST_KEY || !CLOSED.test(name)) return;
    const isKnown = isUnderKnownPrefix(bucketOptions(name)[0] ?? name);
    if (!isKnown && !OPEN_KEYS.test(name) && !COMPOSED.test(name) && !meant)
      report(at, undefined, errorIf(guardsData(key)));
  },
});
