import { rule } from '../rule';

const PUSH = 'Run `spark-constructs build --push`';

export default rule('image-not-pulled', 'error', {
  title: 'The image cannot be pulled.',
  why: 'No node can pull it: {reason}.',
  fix: '{instead}.',
  lack({ kind, name, builtHere }, report) {
    if (kind === 'image')
      report('image', name, {
        reason: 'the registry does not have it',
        instead: builtHere ? PUSH : 'Correct its name, or push it',
      });
  },
  complaint({ reason, message, image }, report) {
    if (!/^(ErrImage(Never)?Pull|ImagePullBackOff|InvalidImageName)$/.test(reason)) return;
    const instead = `${PUSH} if it is built here. For a registry with a login, set imagePullSecrets`;
    report('image', image, { reason: message.split(': ').at(-1), instead });
  },
});
