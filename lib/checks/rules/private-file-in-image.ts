import { rule } from '../rule';
import { loginAmong } from './login-in-image';

export default rule('private-file-in-image', 'error', {
  title: 'A file with a secret would be copied into the image.',
  why: '{reason}, and it would be copied to the output folder and into the image, for anyone who can pull that.',
  fix: 'Keep the secret in a Secret, and hand it to the job with env or mounts. If the file holds none, acknowledge this on the image.',
  imageFiles(files, report) {
    const withLogins = new Set(files.filter(({ urls }) => loginAmong(urls)).map(({ path }) => path));
    for (const { at, path, secret } of files)
      if (secret && !secret.isLeftOut && !withLogins.has(path)) report(at, path, { reason: secret.reason });
  },
});
