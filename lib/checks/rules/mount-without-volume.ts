import { rule } from '../rule';

export default rule('error', {
  description: 'No volume has the name of this mount, so the pod is refused or the mount is dropped.',
  fix: 'Use the mounts prop, or add the volume.',
  pod({ role, mounts }, report) {
    for (const { name, kind } of mounts) if (!kind) report(`${role}.volumeMounts`, name);
  },
});
