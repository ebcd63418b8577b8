import { errorIf, rule } from '../rule';

export default rule('error', {
  description: 'The library cannot annotate an existing service account with this cloud identity.',
  fix: 'Add the annotation yourself and acknowledge this, or leave serviceAccount out.',
  account({ wanted, present }, report) {
    const last = new Map(wanted);
    for (const [key, identity] of wanted) {
      if (last.get(key) !== identity || present?.[key] === identity) continue;
      // Without its annotation a pod fails to sign in to AWS or Azure, where on GKE it goes on as someone else.
      const failsAloud = present?.[key] === undefined && !key.startsWith('iam.gke.io/');
      report('serviceAccount', `${key}: ${identity}`, errorIf(!failsAloud));
    }
  },
});
