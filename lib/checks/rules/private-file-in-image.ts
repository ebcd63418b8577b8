import { rule } from '../rule';
import { hasLogin } from './login-in-image';
import { signOf } from './private-file-left-out';

export default rule('error', {
  description: 'A file with a secret would be copied into the output folder and the image.',
  fix: 'Put the secret in a Secret, and use env or mounts. If the file holds none, acknowledge this on the image.',
  imageFiles(files, report) {
    const withLogins = new Set(files.filter(({ urls }) => hasLogin(urls)).map(({ path }) => path));
    for (const { at, path, secret } of files)
      if (secret && !secret.isLeftOut && !withLogins.has(path))
        report(at, path, { why: `${signOf(secret)}, and anyone who can pull the image could read it.` });
  },
});
