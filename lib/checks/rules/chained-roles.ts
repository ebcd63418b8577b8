import { rule } from '../rule';

export default rule('chained-roles', 'error', {
  title: 'An assumed role tries to assume another role.',
  why: 'S3A refuses to assume a role with the credentials of another assumed role.',
  fix: 'Let the first credentials assume the last role directly.',
  s3Credentials({ chain }, report) {
    for (const [index, { path }] of chain.entries())
      if (chain[index + 1]?.kind === 'assumeRole') report('source', path);
  },
});
