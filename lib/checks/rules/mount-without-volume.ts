import { rule } from '../rule';

export default rule('mount-without-volume', 'error', {
  title: 'A volume mount names no volume.',
  why: 'No volume has this name, so the pod is refused or the mount is dropped.',
  fix: 'Use the mounts prop, or add the volume.',
  pod({ role, mounts }, report) {
    for (const { name, kind } of mounts) if (!kind) report(`${role}.volumeMounts`, name);
  },
});
