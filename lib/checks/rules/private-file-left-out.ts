import { rule } from '../rule';

export default rule('private-file-left-out', 'warning', {
  title: 'A file with a secret was left out of the image.',
  why: '{reason}, so it is left out of the image.',
  fix: 'List it in a .dockerignore. If the job needs it, put it in a Secret and use mounts. If it holds no secret, ask for it with a line "!PATH" in a .dockerignore.',
  imageFiles(files, report) {
    for (const { at, path, secret } of files) if (secret?.isLeftOut) report(at, path, { reason: secret.reason });
  },
});
