import { rule } from '../rule';

const PUSH = 'Run `spark-constructs build --push`';

export default rule('error', {
  description: 'The registry does not have the image, or the nodes cannot pull it.',
  lack({ kind, name, builtHere }, report) {
    if (kind === 'image') report('image', name, { fix: builtHere ? `${PUSH}.` : 'Correct its name, or push it.' });
  },
  complaint({ reason, message, image }, report) {
    if (!/^(ErrImage(Never)?Pull|ImagePullBackOff|InvalidImageName)$/.test(reason)) return;
    report('image', image, {
      why: `The node cannot pull the image: ${message.split(': ').at(-1)}.`,
      fix: `${PUSH} if SparkImage builds it. For a private registry, set imagePullSecrets.`,
    });
  },
});
