import { fieldsIn, itemsIn, textIn } from '../../model';
import { rule } from '../rule';

export default rule('role-lacks-deletecollection', 'warning', {
  title: "The driver's Role lacks the deletecollection verb.",
  why: 'Its Role {role} lacks deletecollection, so the driver is forbidden to remove its executors when it ends.',
  fix: 'Add that verb for pods, services, configmaps and persistentvolumeclaims.',
  manifest({ account, roles }, report) {
    if (roles.length === 0 || roles.includes(undefined)) return;
    const verbs = roles.flatMap((role) => itemsIn(role?.rules).flatMap((entry) => entry.verbs));
    const role = textIn(fieldsIn(roles[0]?.metadata).name) ?? '';
    if (!verbs.includes('*') && !verbs.includes('deletecollection')) report('driver.serviceAccount', account, { role });
  },
});
