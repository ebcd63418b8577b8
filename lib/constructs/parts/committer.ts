import type { CommitterKind } from '../../model';
import * as is from '../../model/schema';
import type { CommitterChoice } from '../../storage/committers';
import { StagingVolume } from './staging-volume';

const forStaging = {
  /** The volume that every pod shares. Without one, these committers report success and write nothing. */
  staging: is.required(is.instance(StagingVolume, "new StagingVolume(chart, 'Staging', { size: Size.gibibytes(10) })")),
  /**
   * What happens to files that are already in the directory, or in each partition that is written.
   * @default 'append'
   */
  conflictMode: is.oneOf('append', 'fail', 'replace'),
};

/** Options of the directory and partitioned committers. */
export interface StagingCommitterOptions extends is.Props<typeof forStaging> {}
export const StagingCommitterOptions = is.object<StagingCommitterOptions>(forStaging);
const forFile = {
  /**
   * The algorithm. Version 2 renames less, and leaves partial output after a failure.
   * @default 1
   */
  version: is.oneOf(1, 2),
};

/** Options of the file committer. */
export interface FileCommitterOptions extends is.Props<typeof forFile> {}
export const FileCommitterOptions = is.object<FileCommitterOptions>(forFile);

/** How a write becomes visible. docs/committers.md says which to choose. */
export class Committer {
  /** Hadoop's magic committer, for S3. It writes JSON to `_SUCCESS`, and makes more requests than the default. */
  static magic(): Committer {
    return new Committer('magic');
  }

  /** Buffers each task's files on disk, and handles conflicts for the whole directory. For S3. */
  static directory(options: StagingCommitterOptions): Committer {
    return new Committer('directory', is.readProps(StagingCommitterOptions, options, 'Committer.directory'));
  }

  /** Buffers each task's files on disk, and handles conflicts for each partition that is written. For S3. */
  static partitioned(options: StagingCommitterOptions): Committer {
    return new Committer('partitioned', is.readProps(StagingCommitterOptions, options, 'Committer.partitioned'));
  }

  /** Renames the files that each task lists in a manifest. The default on Azure and GCS, from Spark 4. */
  static manifest(): Committer {
    return new Committer('manifest');
  }

  /** Hadoop's classic committer, which renames directories. Right for HDFS, and slow on object stores. */
  static file(options?: FileCommitterOptions): Committer {
    return new Committer('file', is.readProps(FileCommitterOptions, options, 'Committer.file'));
  }

  /** @internal */
  readonly _choice: CommitterChoice;

  private constructor(kind: CommitterKind, read?: is.Read<Partial<StagingCommitterOptions & FileCommitterOptions>>) {
    const { staging, ...options } = read?.value ?? {};
    this._choice = { kind, ...options, staging: staging?._contribution, facts: read?.facts };
  }
}
