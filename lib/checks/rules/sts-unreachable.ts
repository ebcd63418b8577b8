import { rule } from '../rule';

export default rule('error', {
  description:
    "To assume the role, S3A must reach the store's own STS endpoint, and here it can only do so on port 443.",
  fix: 'Serve the store by https on port 443, or use keys in place of the role.',
  sts({ runtime, own: { variable }, others }, report) {
    // Any other address goes in a variable, which holds for every store of a pod.
    const clashes = others.some((other) => other.followsVariable && other.variable !== variable);
    if (variable && (!runtime.stsVariable || clashes)) report('S3Storage.endpoint', variable);
  },
});
