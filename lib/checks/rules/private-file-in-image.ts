import { rule } from '../rule';

const PRIVATE =
  /(^|[/\\])(\.env(\.(?!example$|sample$|template$|dist$)[\w.-]+)?|\.(netrc|pypirc|git-credentials)|id_(rsa|ecdsa|ed25519)|\.aws[/\\]credentials)$/;

export default rule('private-file-in-image', 'warning', {
  why: 'Such a file holds secrets, and this one is copied to the output folder and into the image, for anyone who can pull it.',
  fix: 'List it in a .dockerignore, and hand the job its values with env: { NAME: { secret, key } }.',
  imageFiles(files, report) {
    for (const { at, path, leadsTo } of files) if (!leadsTo && PRIVATE.test(path)) report(at, path);
  },
});
