import { parseUri } from '../../model';
import { BUILT_IN_SCHEME, SQL_FILE_KEY, connectorFor, DEPENDENCY_KEYS, HADOOP, S3A_FILE_SYSTEM } from '../../spark';
import type { WorkloadView } from './view';

/** The paths and listed stores whose file system is not in every Spark. */
export function pathsIn(workload: WorkloadView) {
  const { runtime, conf, locations, schemes = [] } = workload;
  const listed = schemes.map((scheme) => ({ at: 'storage', uri: { scheme, authority: '' }, opened: true }));
  return [...locations, ...listed].flatMap(({ at, uri: { scheme, authority }, opened }) => {
    if (BUILT_IN_SCHEME.test(scheme)) return [];
    // S3A serves s3:// only when told to.
    const isLeft = scheme === 's3' && conf[`${HADOOP}fs.s3.impl`] !== S3A_FILE_SYSTEM;
    const connector = runtime && !isLeft ? connectorFor(scheme, runtime) : undefined;
    // The whole URI may hold a password.
    return { workload, at, scheme, shown: `${scheme}://${authority}`, opened, connector };
  });
}

/** The main file, and the others that spark-submit hands to the job. */
export function filesIn(workload: WorkloadView) {
  const file = (at: string, path: string) => ({ workload, at, path, uri: parseUri(path) });
  const others = DEPENDENCY_KEYS.flatMap(
    (key) => workload.conf[key]?.split(',').map((path) => file(key, path.trim())) ?? [],
  );
  const main = workload.conf[SQL_FILE_KEY] ?? workload.mainFile;
  return main ? [file('mainApplicationFile', main), ...others] : others;
}
