import { rule } from '../rule';

export default rule('account-not-annotated', 'warning', {
  why: 'The service account is made elsewhere, so the library cannot give it the annotation that carries this identity.',
  fix: 'Make sure that it has the annotation, or leave serviceAccount out.',
  account({ wanted, present }, report) {
    const last = new Map(wanted);
    for (const [key, identity] of wanted)
      if (last.get(key) === identity && present?.[key] !== identity) report('serviceAccount', `${key}: ${identity}`);
  },
});
