import type { Mounted } from '../../spark';
import { rule } from '../rule';
import type { PodView } from '../subjects/view';

const SYSTEM = /^\/(etc|bin|lib|usr(\/(bin|lib))?|opt(\/(java|spark(\/(bin|jars))?))?)\/?$/;
const FEW_FILES = ['secret', 'configMap', 'projected', 'downwardAPI'];

const staysEmpty = ({ kind, name }: Mounted, pod: Pick<PodView, 'mayBeFilled'>) =>
  kind === 'emptyDir' && !pod.mayBeFilled(name);

export default rule('hidden-by-volume', 'error', {
  title: 'A volume hides files of the image.',
  why: 'The volume on {folder} hides what the image has there, and Spark cannot start without it.',
  fix: '{instead}.',
  pod(pod, report) {
    const instead = 'Mount it on a folder of its own, or mount one file with { configMap, key } or { secret, key }';
    for (const mount of pod.mounts) {
      const hides = SYSTEM.test(mount.path) && (FEW_FILES.includes(mount.kind ?? '') || staysEmpty(mount, pod));
      if (hides) report(`${pod.role}.volumeMounts`, mount.path, { folder: mount.path, instead });
    }
  },
  file({ plan: { driver }, at, path, uri }, report) {
    const mount = uri?.scheme === 'local' ? driver.mountAt(uri.path) : undefined;
    if (!mount || !staysEmpty(mount, driver)) return;
    report(at, path, { folder: mount.path, instead: 'Put the file elsewhere in the image, as under /opt/spark/app' });
  },
});
