// Chooses each store's committer.
import {
  type CommitterKind,
  type Contribution,
  defined,
  type Facts,
  pvcSource,
  type Reference,
  unique,
} from '../model';
import { HADOOP, type Location, OVERWRITE_KEY } from '../spark';
import { protocolFor, type Writing } from './protocol';
import type { Committers, Store, StoreContext } from './store';

/** What a `Committer` stands for. */
export interface CommitterChoice {
  readonly kind: CommitterKind;
  readonly staging?: Contribution;
  readonly conflictMode?: string;
  readonly version?: number;
  /** Those of its options. */
  readonly facts?: Facts;
}

const STAGING = '/mnt/spark-staging';
const CONFLICT_MODE = `${HADOOP}fs.s3a.committer.staging.conflict-mode`;
const FILE_COMMITTER = `${HADOOP}mapreduce.fileoutputcommitter.`;

/** What the `StagingVolume` at a path adds to a workload. */
export function stagingOn(claim: Reference, path: string, buffer = false): Contribution {
  return {
    origin: `StagingVolume ${path}`,
    conf: {
      // The committer adds the user and the job's id to this path.
      [`${HADOOP}fs.s3a.committer.staging.tmp.path`]: `file://${STAGING}/commits`,
      [`${HADOOP}fs.s3a.buffer.dir`]: buffer ? `${STAGING}/buffer` : undefined,
    },
    volumes: [{ name: 'staging', path: STAGING, source: pvcSource(claim), from: claim }],
  };
}

/** Only S3 has these committers, so asking for one says that there is a path on S3. */
export function impliedBy(asked: CommitterChoice | undefined): Location[] {
  const onS3 = asked && ['magic', 'directory', 'partitioned'].includes(asked.kind);
  return onS3 ? [{ at: 'committer', uri: { scheme: 's3a', authority: '', path: '' }, opened: false }] : [];
}

/** Hadoop picks one committer for each scheme, so it must be one that every store of that scheme is safe with. */
function chooseByScheme(wanted: CommitterKind | undefined, writable: readonly Store[], context: StoreContext) {
  return unique(writable.map(({ schemes }) => schemes[0])).map((scheme) => {
    const group = writable.filter(({ schemes }) => schemes[0] === scheme);
    const offers = group.map((store): Committers => store.committers?.(context) ?? { file: {} });
    const first = Object.keys(offers[0] ?? {}) as CommitterKind[];
    const kinds = first.filter((kind) => offers.every((offer) => offer[kind]));
    const chosen = kinds.find((kind) => kind === wanted) ?? kinds[0] ?? 'file';
    return { label: group[0]?.label, kinds, chosen, settings: offers.map((offer) => offer[chosen]) };
  });
}

/** Gives each store the committer that was asked for where it has it, and else its best. */
export function chooseCommitters(context: Writing, committer: CommitterChoice | undefined) {
  const { writable, overwritePartitions } = context;
  // Without our protocol an overwrite ends in renames under any committer, and the file committer needs no more jars.
  const wanted = committer?.kind ?? (overwritePartitions && !context.routed ? 'file' : undefined);
  const origin = overwritePartitions && wanted === 'file' ? 'overwritePartitions' : 'committer';
  const groups = chooseByScheme(wanted, writable, context);
  const renames = wanted === 'file' || groups.some(({ chosen }) => chosen === 'file');
  // With the file committer too, the binding lets Parquet be refused a pod's own disk. Only S3's connector is sure to have it.
  const bound = groups.some(({ chosen, kinds }) => chosen !== 'file' || (!wanted && kinds.includes('magic')));
  const protocol = protocolFor(context, bound, renames);

  const { staging, conflictMode, version } = committer ?? {};
  const selection = [
    ...groups.flatMap(({ settings }) => settings),
    {
      conf: { ...protocol.conf, [CONFLICT_MODE]: conflictMode, [`${FILE_COMMITTER}algorithm.version`]: version },
      defaults: {
        ...protocol.defaults,
        [CONFLICT_MODE]: staging && 'append',
        [`${FILE_COMMITTER}algorithm.version`]: renames ? 1 : undefined,
        // The data is committed by then, so a folder that will not go away is no reason to fail and run again.
        [`${FILE_COMMITTER}cleanup-failures.ignored`]: renames || undefined,
      },
    },
  ];
  const store = context.mayOverlap && !context.routed && groups.find(({ chosen }) => chosen === 'file')?.label;
  const committers = { at: origin, wanted, groups };
  const facts = { committers, overlappingRenames: store ? { store } : undefined, ...protocol.facts };
  const mode = overwritePartitions ? 'dynamic' : undefined;
  return [
    // What nobody asked for gives way to raw conf, and the checks then judge the result.
    ...selection.map(({ conf, defaults } = {}) =>
      wanted ? { origin, conf, defaults } : { origin, defaults: { ...defaults, ...defined(conf) } },
    ),
    { origin: 'overwritePartitions', conf: { [OVERWRITE_KEY]: mode } },
    ...(staging ? [staging] : []),
    { origin, facts: [facts, committer?.facts ?? {}] },
  ] satisfies Contribution[];
}
