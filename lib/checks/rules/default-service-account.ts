import { runsAlone } from '../../spark';
import { rule } from '../rule';

export default rule('default-service-account', 'warning', {
  title: 'The driver runs as the default service account.',
  why: "The driver runs as the namespace's default account, which as a rule may not create executors.",
  fix: 'Name a service account whose Role covers pods, services, configmaps and persistentvolumeclaims.',
  manifest({ account, plan }, report) {
    if (!account && !runsAlone(plan.conf)) report('driver');
  },
});
