import { fieldsIn, itemsIn, textIn } from '../../model';
import { rule } from '../rule';

export default rule('root-refused', 'error', {
  title: 'A container runs as root under runAsNonRoot.',
  why: 'The container runs as uid 0 under runAsNonRoot, so the kubelet does not start it.',
  fix: "Set runAsNonRoot to false in the container's securityContext, or use another uid.",
  pod({ role, spec }, report) {
    for (const { name, securityContext } of [...itemsIn(spec.initContainers), ...itemsIn(spec.containers)]) {
      const inherited = (field: string) => fieldsIn(securityContext)[field] ?? fieldsIn(spec.securityContext)[field];
      if (inherited('runAsUser') === 0 && inherited('runAsNonRoot') === true)
        report(`${role}.securityContext`, textIn(name));
    }
  },
});
