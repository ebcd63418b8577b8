import { rule } from '../rule';

export default rule('store-overlap', 'error', {
  title: 'Two stores serve the same bucket or account.',
  why: 'Two stores serve it, so the settings of one would replace those of the other.',
  fix: 'List one store for it. To use two S3 endpoints or identities, give at least one of them buckets.',
  storeClaims(claims, report) {
    for (const [index, claim] of claims.entries()) if (claims.indexOf(claim) !== index) report('storage', claim);
  },
});
