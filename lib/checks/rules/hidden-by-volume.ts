import type { Mounted } from '../../spark';
import { rule } from '../rule';
import type { PodView } from '../subjects/view';

const SYSTEM = /^\/(etc|bin|lib|usr(\/(bin|lib))?|opt(\/(java|spark(\/(bin|jars))?))?)\/?$/;
const FEW_FILES = ['secret', 'configMap', 'projected', 'downwardAPI'];

const staysEmpty = ({ kind, name }: Mounted, pod: Pick<PodView, 'mayBeFilled'>) =>
  kind === 'emptyDir' && !pod.mayBeFilled(name);

export default rule('error', {
  description: 'A volume hides files of the image that Spark needs.',
  fix: 'Mount it on a folder of its own, or mount one file with { configMap, key } or { secret, key }.',
  pod(pod, report) {
    for (const mount of pod.mounts) {
      const hides = SYSTEM.test(mount.path) && (FEW_FILES.includes(mount.kind ?? '') || staysEmpty(mount, pod));
      if (hides) report(`${pod.role}.volumeMounts`, mount.path);
    }
  },
  file({ workload: { driver }, at, path, uri }, report) {
    const mount = uri?.scheme === 'local' ? driver.mountAt(uri.path) : undefined;
    if (mount && staysEmpty(mount, driver))
      report(at, path, { fix: `Move the file out of ${mount.path}, such as to /opt/spark/app.` });
  },
});
