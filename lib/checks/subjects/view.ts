import type { WorkloadSpec, Role } from '../../model';
import { HADOOP, locationsOf, officialRelease, runsAlone } from '../../spark';
import { podOf } from './pod';

/** A workload, with what several rules ask of it. */
export function viewOf(workload: WorkloadSpec, isOwn: boolean) {
  const { conf, origins, contents } = workload;
  const keys = Object.keys(conf);
  const ofBuckets = keys.filter((key) => key.startsWith(`${HADOOP}fs.s3a.bucket.`));
  return {
    /** This library wrote it. */
    isOwn,
    /** Its props say what its image holds, or that is an official one of its Spark minor version. Any other may hold any jar. */
    knowsImage:
      contents !== undefined ||
      officialRelease(workload.image ?? '')?.startsWith(`${workload.runtime?.minor}.`) === true,
    hasExecutors: workload.kind !== 'history' && !runsAlone(conf),
    keys,
    /** The keys that a person typed. */
    typedKeys: keys.filter((key) => origins[key]?.kind === 'typed'),
    locations: locationsOf(workload, conf),
    /** The Maven coordinates that it has or downloads. */
    packages: [...(contents?.packages ?? []), ...(conf['spark.jars.packages']?.split(',') ?? [])],
    driver: podOf(workload, 'driver'),
    executor: podOf(workload, 'executor'),
    /** The conf entries of one S3A option: for all buckets, and for single ones. */
    s3a(option: string): (readonly [key: string, value: string])[] {
      const candidates = [`${HADOOP}fs.s3a.${option}`, ...ofBuckets.filter((key) => key.endsWith(`.${option}`))];
      return candidates.filter((key) => key in conf).map((key) => [key, conf[key]?.trim() ?? '']);
    },
    ...workload,
  };
}

/** A workload as a rule gets it. */
export type WorkloadView = ReturnType<typeof viewOf>;

/** A pod as a rule gets it. */
export type PodView = WorkloadView[Role] & { readonly workload: WorkloadView };
