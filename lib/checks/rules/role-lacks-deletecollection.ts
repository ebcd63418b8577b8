import { itemsIn } from '../../model';
import { rule } from '../rule';

export default rule('warning', {
  description: "The driver's Role lacks the verb deletecollection, so it cannot remove its executors.",
  fix: 'Add that verb for pods, services, configmaps and persistentvolumeclaims.',
  manifest({ account, roles = [] }, report) {
    if (roles.length === 0 || roles.includes(undefined)) return;
    const verbs = roles.flatMap((role) => itemsIn(role?.rules).flatMap((entry) => entry.verbs));
    if (!verbs.includes('*') && !verbs.includes('deletecollection')) report('driver.serviceAccount', account);
  },
});
