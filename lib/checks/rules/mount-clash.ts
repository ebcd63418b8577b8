import { isLocalDir, isTrue, isWithin, LOCAL_DIR_VOLUME, withoutEndSlash } from '../../spark';
import { rule } from '../rule';
import type { PodView } from '../subjects/view';

const CONF = '/opt/spark/conf';

/** The folders on which Spark mounts volumes of its own, in a pod that it makes. */
function sparksOwn({ workload: { conf, submitter }, role, mounts }: PodView): string[] {
  if (role === 'driver' && !submitter.hasOperator) return [];
  const hasConf = role === 'driver' || !isTrue(conf['spark.kubernetes.executor.disableConfigMap']);
  const localDirs = mounts.some(isLocalDir) ? [] : (conf['spark.local.dir']?.split(',') ?? []);
  return [...(hasConf ? [CONF] : []), ...localDirs.map(withoutEndSlash)];
}

export default rule('error', {
  description: "Two volumes are mounted on one path, so the pod cannot start. One of them may be Spark's own.",
  pod(pod, report) {
    const taken = new Set(sparksOwn(pod));
    const seen = new Set<string>();
    for (const { path, kind, subPath } of pod.mounts) {
      const refuse = (fix: string) => report(`${pod.role}.volumeMounts`, path, { fix });
      const isFile = subPath !== undefined && (kind === 'configMap' || kind === 'secret');
      if (taken.has(CONF) && (withoutEndSlash(path) === CONF || (isFile && isWithin(path, CONF))))
        refuse(`Mount it outside ${CONF}, and give settings through sparkConf, logLevel or javaOptions.`);
      else if (taken.has(path)) refuse(`To use it for spark.local.dir, start its name with ${LOCAL_DIR_VOLUME}.`);
      else if (seen.has(path)) refuse('Remove one mount.');
      seen.add(path);
    }
  },
});
