import { type Contribution, HADOOP } from '../core/contribution';
import { mapValues, unique } from '../core/data';
import { type Problem, rule } from '../core/findings';
import { type Check, found } from '../core/inspection';
import type { Location } from '../core/locations';
import { instance, object, oneOf, readOptions, required, type Shape, shape } from '../core/shape';
import { protocolFor } from './protocol';
import { StagingVolume } from './staging-volume';
import type { CommitterKind, Committers, Storage, StoreContext } from './storage';

/** Options of the directory and partitioned committers. */
export interface StagingCommitterOptions {
  /** The volume that every pod shares. Without one, these committers report success and write nothing. */
  readonly staging: StagingVolume;
  /**
   * What happens to files that are already in the directory, or in each partition that is written.
   * @default 'append'
   */
  readonly conflictMode?: 'append' | 'fail' | 'replace';
}

/** Options of the file committer. */
export interface FileCommitterOptions {
  /**
   * The algorithm. Version 2 renames less, and leaves partial output after a failure.
   * @default 1
   */
  readonly version?: 1 | 2;
}

const stagingOptions = object<StagingCommitterOptions>({
  staging: required(instance(StagingVolume, "new StagingVolume(chart, 'Staging', { size: Size.gibibytes(10) })")),
  conflictMode: oneOf('append', 'fail', 'replace'),
});
const fileOptions = object<FileCommitterOptions>({
  version: shape('1 or 2', '1, without quotes', (value) => (value === 1 || value === 2 ? value : undefined)),
});

/** How a write becomes visible. docs/committers.md says which to choose. */
export class Committer {
  /** Uploads straight to the destination, and completes the uploads when the job commits. The default on S3. */
  static magic(): Committer {
    return new Committer('magic');
  }

  /** Buffers each task's files on disk, and handles conflicts for the whole directory. For S3. */
  static directory(options: StagingCommitterOptions): Committer {
    return new Committer('directory', readOptions('Committer.directory', stagingOptions, options));
  }

  /** Buffers each task's files on disk, and handles conflicts for each partition that is written. For S3. */
  static partitioned(options: StagingCommitterOptions): Committer {
    return new Committer('partitioned', readOptions('Committer.partitioned', stagingOptions, options));
  }

  /** Renames the files that each task lists in a manifest. The default on Azure and GCS, from Spark 4. */
  static manifest(): Committer {
    return new Committer('manifest');
  }

  /** Hadoop's classic committer, which renames directories. Right for HDFS, and slow on object stores. */
  static file(options?: FileCommitterOptions): Committer {
    return new Committer('file', readOptions('Committer.file', fileOptions, options));
  }

  /** @internal */
  readonly _kind: CommitterKind;
  /** @internal */
  readonly _options: {
    readonly value?: Partial<StagingCommitterOptions & FileCommitterOptions>;
    readonly check: Check;
  };

  private constructor(kind: CommitterKind, options: Committer['_options'] = { check: found() }) {
    [this._kind, this._options] = [kind, options];
  }
}

/** A `Committer`. */
export const committer: Shape<Committer> = instance(Committer, 'Committer.magic()');

const unsupported = rule(
  'committer-unsupported',
  'error',
  'It is not safe or not there for {stores} on Spark {spark}.',
  'Use {instead}.',
);

const isStaging = (kind: string) => kind === 'directory' || kind === 'partitioned';
const spelt = (kind: string) => `Committer.${kind}(${isStaging(kind) ? '{ staging }' : ''})`;

/** Only S3 has these committers, so asking for one says that there is a path on S3. */
export function impliedBy(asked: Committer | undefined): Location[] {
  const onS3 = asked && (asked._kind === 'magic' || isStaging(asked._kind));
  return onS3 ? [{ at: 'committer', uri: { scheme: 's3a', authority: '', path: '' }, opened: false }] : [];
}

/** What the user asked of a workload's writes. */
export interface CommitRequest {
  readonly committer?: Committer;
  readonly overwritePartitions?: boolean;
  /** The commit protocol that raw conf names. */
  readonly ownProtocol?: string;
}

/** The committers that every store of a scheme is safe with: Hadoop picks one for each scheme. */
function offersByScheme(writable: readonly Storage[], context: StoreContext) {
  return unique(writable.map(({ _schemes }) => _schemes[0])).map((scheme) => {
    const group = writable.filter(({ _schemes }) => _schemes[0] === scheme);
    const all = group.map((store) => store._committers(context));
    const offers: Committers = Object.assign({}, ...all);
    const kinds = (Object.keys(offers) as CommitterKind[]).filter((kind) => all.every((offer) => kind in offer));
    return { label: group[0]?._label, kinds, settings: (kind: CommitterKind) => all.map((offer) => offer[kind]) };
  });
}

/** Gives each store the committer that was asked for where it has it, and else its best. */
export function chooseCommitters(
  request: CommitRequest,
  writable: readonly Storage[],
  context: StoreContext,
): Contribution[] {
  const { committer, overwritePartitions } = request;
  // Without our protocol an overwrite ends in renames under any committer, and the file committer needs no more jars.
  const wanted = committer?._kind ?? (overwritePartitions && !context.routed ? 'file' : undefined);
  const origin = overwritePartitions && wanted === 'file' ? 'overwritePartitions' : 'committer';
  const { staging, conflictMode, version } = committer?._options.value ?? {};
  const groups = offersByScheme(writable, context).map((group) => ({
    ...group,
    chosen: (wanted && group.kinds.includes(wanted) ? wanted : group.kinds[0]) ?? 'file',
  }));

  const problems: Problem[] = [];
  const refuse = (about: typeof groups) => {
    const kinds = unique(about.flatMap((group) => group.kinds));
    const instead = kinds.map(spelt).join(' or ') || 'a store that has it, in the storage list';
    const stores = about.map(({ label }) => label).join(', ') || 'a workload with no store';
    problems.push(
      unsupported(origin, wanted ? spelt(wanted) : 'the default', { stores, spark: context.runtime.line, instead }),
    );
  };
  const misfits = groups.filter(({ chosen }) => chosen !== wanted && (wanted === 'file' || isStaging(chosen)));
  if (misfits.length > 0) refuse(misfits);
  else if (wanted && wanted !== 'file' && !groups.some(({ chosen }) => chosen === wanted)) refuse(groups);

  const renames = wanted === 'file' || groups.some(({ chosen }) => chosen === 'file');
  const protocol = protocolFor({
    ...context,
    overwritePartitions,
    ownProtocol: request.ownProtocol,
    writable,
    // With the file committer too, the binding lets Parquet be refused a pod's own disk. Only S3's connector is sure to have it.
    bound: groups.some(({ chosen, kinds }) => chosen !== 'file' || (!wanted && kinds.includes('magic'))),
    renames,
  });
  const selection: Contribution[] = [
    ...groups.flatMap(({ settings, chosen }) => settings(chosen).map((offer) => ({ origin, ...offer }))),
    {
      origin,
      conf: {
        ...protocol.conf,
        [`${HADOOP}fs.s3a.committer.staging.conflict-mode`]: conflictMode,
        [`${HADOOP}mapreduce.fileoutputcommitter.algorithm.version`]: version,
      },
      defaults: {
        [`${HADOOP}fs.s3a.committer.staging.conflict-mode`]: staging && 'append',
        [`${HADOOP}mapreduce.fileoutputcommitter.algorithm.version`]: renames ? 1 : undefined,
        // The data is committed by then, so a folder that will not go away is no reason to fail and run again.
        [`${HADOOP}mapreduce.fileoutputcommitter.cleanup-failures.ignored`]: renames || undefined,
      },
    },
  ];
  return [
    // What nobody asked for gives way to raw conf, and the checks then judge the result.
    ...selection.map((part) =>
      wanted ? part : { origin, defaults: { ...part.defaults, ...mapValues(part.conf, (value) => value) } },
    ),
    {
      origin: 'overwritePartitions',
      conf: { 'spark.sql.sources.partitionOverwriteMode': overwritePartitions ? 'dynamic' : undefined },
    },
    ...(staging ? [staging._contribution] : []),
    { origin, checks: [found(...problems, ...protocol.problems), ...(committer ? [committer._options.check] : [])] },
  ];
}
