import { HADOOP } from '../../spark';
import { rule } from '../rule';
import { meantKey, meantWithPrefix } from '../spelling';
import { bucketOptions, OPEN_KEYS, type TypedKey } from '../subjects/keys';

/** The key that one which nothing reads was meant to be, as it would be written in conf. */
export function meantFor({ at, name, line, placement, rows }: TypedKey): string | undefined {
  if (placement === 'unprefixed') return meantWithPrefix(name, line);
  if (placement !== 'in place' || rows || OPEN_KEYS.test(name)) return undefined;
  const [option] = bucketOptions(name);
  const meant = meantKey(option ?? name, line);
  const scoped = option ? meant?.replace('fs.s3a.', () => `fs.s3a.bucket.${name.split('.')[3]}.`) : meant;
  return scoped && (at === name ? scoped : HADOOP + scoped);
}

export default rule('misspelt-key', 'error', {
  title: 'A conf key is misspelt.',
  why: 'Nothing reads this key, so it has no effect.',
  fix: 'Write {meant}.',
  key(key, report) {
    const { at, value, line, plan } = key;
    const meant = meantFor(key);
    if (!meant) return;
    // A Spark that we do not know may have it. And where the right key says the same, nothing is lost.
    const isCertain = (line !== undefined || key.placement === 'unprefixed') && plan.conf[meant]?.trim() !== value;
    report(at, undefined, { meant }, isCertain ? 'error' : 'warning');
  },
});
