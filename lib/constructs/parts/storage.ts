// The stores that users list. storage/ has a file for each, with its props and what it sets.
import * as is from '../../model/shapes';
import { alluxioShape, type AlluxioStorageProps, AlluxioStore } from '../../storage/alluxio';
import { azureShape, type AzureStorageProps, AzureStore } from '../../storage/azure';
import { gcsShape, type GcsStorageProps, GcsStore } from '../../storage/gcs';
import { hadoopShape, type HadoopStorageProps, HadoopStore } from '../../storage/hadoop';
import { hdfsShape, type HdfsStorageProps, HdfsStore } from '../../storage/hdfs';
import type { Store } from '../../storage/store';
import { swiftShape, type SwiftStorageProps, SwiftStore } from '../../storage/swift';
import { volumeShape, type VolumeStorageProps, VolumeStore } from '../../storage/volume';

/** A place that Spark reads and writes: one entry of a workload's `storage` list. */
export abstract class Storage<Props = unknown> {
  /** Keeps other objects from passing for a store, in the published types too. */
  declare private readonly brand: never;
  /** @internal */
  readonly _store: Store<Props>;

  /** @internal */
  protected constructor(store: Store<Props>) {
    this._store = store;
  }
}

/** Google Cloud Storage, for `gs://`. */
export class GcsStorage extends Storage<GcsStorageProps> {
  constructor(props: GcsStorageProps = {}) {
    super(new GcsStore(is.readProps(gcsShape, props, 'GcsStorage')));
  }
}

/** One Azure storage account, for `abfs[s]://` and, where Hadoop has it, `wasb[s]://`. */
export class AzureStorage extends Storage<AzureStorageProps> {
  constructor(props: AzureStorageProps) {
    super(new AzureStore(is.readProps(azureShape, props, 'AzureStorage')));
  }
}

/** An HDFS cluster, for `hdfs://`. Every Spark image has its client. */
export class HdfsStorage extends Storage<HdfsStorageProps> {
  constructor(props: HdfsStorageProps) {
    super(new HdfsStore(is.readProps(hdfsShape, props, 'HdfsStorage')));
  }
}

/** OpenStack Swift, for `swift://` on Spark 3.5 and older. Spark 4 reaches Swift with `S3Storage`. */
export class SwiftStorage extends Storage<SwiftStorageProps> {
  constructor(props: SwiftStorageProps) {
    super(new SwiftStore(is.readProps(swiftShape, props, 'SwiftStorage')));
  }
}

/** An Alluxio cluster, for `alluxio://`. */
export class AlluxioStorage extends Storage<AlluxioStorageProps> {
  constructor(props: AlluxioStorageProps = {}) {
    super(new AlluxioStore(is.readProps(alluxioShape, props, 'AlluxioStorage')));
  }
}

/** A shared volume, for `file://` paths under its mount. */
export class VolumeStorage extends Storage<VolumeStorageProps> {
  constructor(props: VolumeStorageProps) {
    super(new VolumeStore(is.readProps(volumeShape, props, 'VolumeStorage')));
  }
}

/** Any other Hadoop file system. It gets the file committer. */
export class HadoopStorage extends Storage<HadoopStorageProps> {
  constructor(props: HadoopStorageProps) {
    super(new HadoopStore(is.readProps(hadoopShape, props, 'HadoopStorage')));
  }
}
