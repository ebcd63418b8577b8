import { rule } from '../rule';

export default rule('error', {
  description: "Two stores serve the same bucket or account, so one's settings would replace the other's.",
  fix: 'List one store for it. To use two S3 endpoints or identities, give at least one of them buckets.',
  storeClaims(claims, report) {
    for (const [index, claim] of claims.entries()) if (claims.indexOf(claim) !== index) report('storage', claim);
  },
});
