import { containersIn } from '../../spark';
import { rule } from '../rule';

export default rule('error', {
  description: 'The kubelet does not start a container that runs as uid 0 under runAsNonRoot.',
  fix: "Set runAsNonRoot to false in the container's securityContext, or use another uid.",
  pod({ role, spec }, report) {
    for (const { name, securityContext } of containersIn(spec)) {
      const { runAsUser, runAsNonRoot } = { ...spec.securityContext, ...securityContext };
      if (runAsUser === 0 && runAsNonRoot === true) report(`${role}.securityContext`, name);
    }
  },
});
