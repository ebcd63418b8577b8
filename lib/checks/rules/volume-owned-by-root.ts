import { isLocalDir } from '../../spark';
import { rule } from '../rule';

export default rule('volume-owned-by-root', 'warning', {
  title: 'Spark may be unable to write to a volume without fsGroup.',
  why: 'A fresh volume belongs to root, so Spark may be unable to create its scratch folders.',
  fix: "Set fsGroup in the pod's securityContext.",
  pod({ plan, role, mounts, security }, report) {
    if (plan.platformSetsUser || security.fsGroup !== undefined || security.runAsUser === 0) return;
    for (const { name, kind, claim } of mounts.filter(isLocalDir))
      if (claim || kind === 'ephemeral') report(`${role}.volumes`, name);
  },
});
