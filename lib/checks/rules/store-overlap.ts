import { rule } from '../rule';

export default rule('store-overlap', 'error', {
  why: 'Two stores claim it, so the settings of one would replace those of the other.',
  fix: 'List one store for it. To use two S3 endpoints or identities, give at least one of them buckets.',
  storeClaims(claims, report) {
    for (const [index, claim] of claims.entries()) if (claims.indexOf(claim) !== index) report('storage', claim);
  },
});
