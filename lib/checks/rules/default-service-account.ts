import { runsAlone } from '../../spark';
import { rule } from '../rule';

export default rule('warning', {
  description: 'The driver runs as the default service account, which usually may not create executors.',
  fix: 'Name a service account whose Role covers pods, services, configmaps and persistentvolumeclaims.',
  manifest({ account, workload }, report) {
    if (!account && !runsAlone(workload.conf)) report('driver');
  },
});
