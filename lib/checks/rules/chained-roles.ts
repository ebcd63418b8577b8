import { rule } from '../rule';

export default rule('error', {
  description: 'S3A cannot assume a role with the credentials of another assumed role.',
  fix: 'Let the first credentials assume the last role directly.',
  s3Credentials({ chain }, report) {
    for (const [index, { path }] of chain.entries())
      if (chain[index + 1]?.kind === 'assumeRole') report('source', path);
  },
});
