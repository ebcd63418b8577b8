import { isLocalDir } from '../../spark';
import { rule } from '../rule';

export default rule('warning', {
  description: 'A new volume belongs to root, so without fsGroup Spark may be unable to write to it.',
  fix: "Set fsGroup in the pod's securityContext.",
  pod({ workload, role, mounts, security }, report) {
    if (workload.platformSetsUser || security.fsGroup !== undefined || security.runAsUser === 0) return;
    for (const { name, kind, claim } of mounts.filter(isLocalDir))
      if (claim || kind === 'ephemeral') report(`${role}.volumes`, name);
  },
});
