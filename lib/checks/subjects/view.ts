import type { WorkloadSpec, Role } from '../../model';
import { HADOOP, locationsOf, officialRelease, runsAlone } from '../../spark';
import { podOf } from './pod';

/** A plan, with what several rules ask of it. */
export function viewOf(plan: WorkloadSpec) {
  const { conf, origins, contents } = plan;
  const keys = Object.keys(conf);
  const ofBuckets = keys.filter((key) => key.startsWith(`${HADOOP}fs.s3a.bucket.`));
  return {
    /** This library wrote it. */
    isOwn: plan.schemes !== undefined,
    /** Its props say what its image holds, or that is an official one of its Spark minor version. Any other may hold any jar. */
    knowsImage:
      contents !== undefined || officialRelease(plan.image ?? '')?.startsWith(`${plan.runtime?.line}.`) === true,
    hasExecutors: plan.kind !== 'history' && !runsAlone(conf),
    keys,
    /** The keys that a person typed. */
    typedKeys: keys.filter((key) => origins[key]?.kind === 'typed'),
    locations: locationsOf(plan, conf),
    /** The Maven coordinates that it has or downloads. */
    packages: [...(contents?.packages ?? []), ...(conf['spark.jars.packages']?.split(',') ?? [])],
    driver: podOf(plan, 'driver'),
    executor: podOf(plan, 'executor'),
    /** The conf entries of one S3A option: for all buckets, and for single ones. */
    s3a(option: string): (readonly [key: string, value: string])[] {
      const candidates = [`${HADOOP}fs.s3a.${option}`, ...ofBuckets.filter((key) => key.endsWith(`.${option}`))];
      return candidates.filter((key) => key in conf).map((key) => [key, conf[key]?.trim() ?? '']);
    },
    ...plan,
  };
}

/** A plan as a rule gets it. */
export type WorkloadView = ReturnType<typeof viewOf>;

/** A pod as a rule gets it. */
export type PodView = WorkloadView[Role] & { readonly plan: WorkloadView };
