import { officialRelease } from '../../spark';
import { rule } from '../rule';

export default rule('error', {
  description:
    'The official image names its user, so under runAsNonRoot the kubelet cannot verify that it is not root.',
  fix: 'Set runAsUser to 185.',
  pod({ workload, role, security: { runAsNonRoot, runAsUser } }, report) {
    if (workload.platformSetsUser) return;
    // The tags that start with "v" are older, and have a number for a user.
    const official = officialRelease(workload.image ?? '') !== undefined && !workload.image?.includes(':v');
    if (official && runAsNonRoot === true && runAsUser === undefined) report(`${role}.securityContext`);
  },
});
