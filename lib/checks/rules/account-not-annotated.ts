import { rule } from '../rule';

export default rule('account-not-annotated', 'error', {
  title: 'An existing service account may lack the annotation for a cloud identity.',
  why: 'The service account is not made by this workload, so the library cannot give it the annotation that carries this identity.',
  fix: 'Make sure that it has the annotation and acknowledge this, or leave serviceAccount out.',
  account({ wanted, present }, report) {
    const last = new Map(wanted);
    for (const [key, identity] of wanted) {
      if (last.get(key) !== identity || present?.[key] === identity) continue;
      // Without its annotation a pod fails to sign in to AWS or Azure, where on GKE it goes on as someone else.
      const failsAloud = present?.[key] === undefined && !key.startsWith('iam.gke.io/');
      report('serviceAccount', `${key}: ${identity}`, {}, failsAloud ? 'warning' : 'error');
    }
  },
});
