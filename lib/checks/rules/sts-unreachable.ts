import { rule } from '../rule';

export default rule('sts-unreachable', 'error', {
  title: "S3A cannot reach the store's STS endpoint.",
  why: "The role must be asked of the store's own endpoint, but {reason}.",
  fix: 'Reach the store by https on port 443, or give it keys in place of the role.',
  sts({ runtime, own: { variable }, others }, report) {
    if (!variable) return;
    const refuse = (reason: string) => report('S3Storage.endpoint', variable, { reason });
    if (!runtime.stsVariable) refuse(`Spark ${runtime.line} reaches STS by https only`);
    else if (others.some((other) => other.followsVariable && other.variable !== variable))
      refuse('this URL can be set for a whole pod only, and another store needs its own');
  },
});
