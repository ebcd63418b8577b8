import { officialRelease } from '../../spark';
import { rule } from '../rule';

export default rule('non-numeric-user', 'error', {
  title: 'runAsNonRoot needs a numeric user.',
  why: "The official image's user has a name, and the kubelet cannot tell that it is not root.",
  fix: 'Set runAsUser to 185.',
  pod({ plan, role, security: { runAsNonRoot, runAsUser } }, report) {
    if (plan.platformSetsUser) return;
    // The tags that start with "v" are older, and have a number for a user.
    const official = officialRelease(plan.image ?? '') !== undefined && !plan.image?.includes(':v');
    if (official && runAsNonRoot === true && runAsUser === undefined) report(`${role}.securityContext`);
  },
});
