import { type Connector, parseUri, type Uri } from '../../model';
import { connectorFor, DEPENDENCY_KEYS, HADOOP, S3A_FILE_SYSTEM } from '../../spark';
import type { WorkloadView } from './view';

/** A path, or a listed store, whose file system is not in every Spark. */
export interface StorePath {
  readonly plan: WorkloadView;
  readonly at: string;
  readonly scheme: string;
  /** Never the whole URI, which may hold a password. */
  readonly shown: string;
  /** True where Spark itself opens it. An argument may be a database's address, or be meant for another library. */
  readonly opened: boolean;
  /** The one that serves its scheme. */
  readonly connector?: Connector;
}

const BUILT_IN = /^(local|file|https?|ftp|sftp|hdfs|webhdfs|swebhdfs|viewfs|har|ivy|spark)$/;

/** Those of a plan. */
export function pathsIn(plan: WorkloadView): StorePath[] {
  const { runtime, conf, locations, schemes = [] } = plan;
  const listed = schemes.map((scheme) => ({ at: 'storage', uri: { scheme, authority: '' }, opened: true }));
  return [...locations, ...listed].flatMap(({ at, uri: { scheme, authority }, opened }) => {
    if (BUILT_IN.test(scheme)) return [];
    // S3A serves s3:// only when told to.
    const isLeft = scheme === 's3' && conf[`${HADOOP}fs.s3.impl`] !== S3A_FILE_SYSTEM;
    const connector = runtime && !isLeft ? connectorFor(scheme, runtime) : undefined;
    return { plan, at, scheme, shown: `${scheme}://${authority}`, opened, connector };
  });
}

/** The main file, or another that spark-submit hands to the job. */
export type GivenFile = { readonly plan: WorkloadView; readonly at: string; readonly path: string; readonly uri?: Uri };

/** Those of a plan. */
export function filesIn(plan: WorkloadView): GivenFile[] {
  const file = (at: string, path: string) => ({ plan, at, path, uri: parseUri(path) });
  const others = DEPENDENCY_KEYS.flatMap(
    (key) => plan.conf[key]?.split(',').map((path) => file(key, path.trim())) ?? [],
  );
  return plan.mainFile ? [file('mainApplicationFile', plan.mainFile), ...others] : others;
}
