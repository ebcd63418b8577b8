import { HADOOP } from '../../spark';
import { rule } from '../rule';
import { meantKey, meantWithPrefix } from '../spelling';
import { bucketOptions, OPEN_KEYS } from '../subjects/keys';

export default rule('misspelt-key', 'error', {
  why: 'Nothing reads this key, so it has no effect.',
  fix: 'Write {meant}.',
  key({ at, name, line, placement, rows }, report) {
    if (placement === 'unprefixed') {
      const meant = meantWithPrefix(name, line);
      if (meant) report(at, undefined, { meant });
    }
    if (placement !== 'in place' || rows || OPEN_KEYS.test(name)) return;
    const [option] = bucketOptions(name);
    const meant = meantKey(option ?? name, line);
    const scoped = option ? meant?.replace('fs.s3a.', () => `fs.s3a.bucket.${name.split('.')[3]}.`) : meant;
    if (scoped) report(at, undefined, { meant: at === name ? scoped : HADOOP + scoped });
  },
});
