import { isLocalDir, isTrue, isWithin, LOCAL_DIR_VOLUME, withoutEndSlash } from '../../spark';
import { rule } from '../rule';
import type { PodView } from '../subjects/view';

const CONF = '/opt/spark/conf';

/** The folders on which Spark mounts volumes of its own, in a pod that it makes. */
function sparksOwn({ plan: { conf, submitter }, role, mounts }: PodView): string[] {
  if (role === 'driver' && !submitter.hasOperator) return [];
  const hasConf = role === 'driver' || !isTrue(conf['spark.kubernetes.executor.disableConfigMap']);
  const localDirs = mounts.some(isLocalDir) ? [] : (conf['spark.local.dir']?.split(',') ?? []);
  return [...(hasConf ? [CONF] : []), ...localDirs.map(withoutEndSlash)];
}

export default rule('mount-clash', 'error', {
  title: 'A volume or a mount conflicts with another.',
  why: 'The pod is refused, or cannot start: {reason}.',
  fix: '{instead}.',
  pod(pod, report) {
    const taken = new Set(sparksOwn(pod));
    const seen = new Set<string>();
    for (const { path, kind, subPath } of pod.mounts) {
      const refuse = (reason: string, instead: string) => report(`${pod.role}.volumeMounts`, path, { reason, instead });
      const isFile = subPath !== undefined && (kind === 'configMap' || kind === 'secret');
      if (taken.has(CONF) && (withoutEndSlash(path) === CONF || (isFile && isWithin(path, CONF))))
        refuse(
          `Spark mounts its own conf on ${CONF}`,
          'Mount it elsewhere, and give settings through sparkConf, logLevel or javaOptions',
        );
      else if (taken.has(path))
        refuse(
          'Spark mounts an empty volume on each of spark.local.dir',
          `Start the volume's name with ${LOCAL_DIR_VOLUME}`,
        );
      else if (seen.has(path)) refuse('two volumes are mounted on this path', 'Remove one');
      seen.add(path);
    }
  },
});
