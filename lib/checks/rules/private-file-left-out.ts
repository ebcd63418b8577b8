import type { PrivateSign } from '../../model';
import { rule } from '../rule';

const SIGNS = {
  name: 'Files of this name hold secrets',
  gitignore: 'Git ignores the file, so it may hold a secret',
  mode: 'Only its owner may read the file, so it may hold a secret',
};

/** Why a file is taken to be private, as the start of a sentence. */
export const signOf = (secret: PrivateSign) =>
  'holds' in secret ? `The file holds ${secret.holds}` : SIGNS[secret.by];

export default rule('warning', {
  description: 'A file that may hold a secret was left out of the image.',
  fix: 'List it in a .dockerignore, or mount it from a Secret. If it holds no secret, add the line "!PATH" to a .dockerignore.',
  imageFiles(files, report) {
    for (const { at, path, secret } of files)
      if (secret?.isLeftOut) report(at, path, { why: `${signOf(secret)}. It is left out of the image.` });
  },
});
