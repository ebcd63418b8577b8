// The stores that users list. storage/ has a file for each, with its props and what it sets.
import * as is from '../../model/schema';
import { AlluxioStorageProps, AlluxioStore } from '../../storage/alluxio';
import { AzureStorageProps, AzureStore } from '../../storage/azure';
import { GcsStorageProps, GcsStore } from '../../storage/gcs';
import { HadoopStorageProps, HadoopStore } from '../../storage/hadoop';
import { HdfsStorageProps, HdfsStore } from '../../storage/hdfs';
import type { Store } from '../../storage/store';
import { SwiftStorageProps, SwiftStore } from '../../storage/swift';
import { VolumeStorageProps, VolumeStore } from '../../storage/volume';

/** A place that Spark reads and writes: one entry of a workload's `storage` list. */
export abstract class Storage<Props = unknown> {
  /** Makes the published type nominal. */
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
    super(new GcsStore(is.readProps(GcsStorageProps, props, 'GcsStorage')));
  }
}

/** One Azure storage account, for `abfs[s]://` and, where Hadoop has it, `wasb[s]://`. */
export class AzureStorage extends Storage<AzureStorageProps> {
  constructor(props: AzureStorageProps) {
    super(new AzureStore(is.readProps(AzureStorageProps, props, 'AzureStorage')));
  }
}

/** An HDFS cluster, for `hdfs://`. Every Spark image has its client. */
export class HdfsStorage extends Storage<HdfsStorageProps> {
  constructor(props: HdfsStorageProps) {
    super(new HdfsStore(is.readProps(HdfsStorageProps, props, 'HdfsStorage')));
  }
}

/** OpenStack Swift, for `swift://` on Spark 3.5 and older. Spark 4 reaches Swift with `S3Storage`. */
export class SwiftStorage extends Storage<SwiftStorageProps> {
  constructor(props: SwiftStorageProps) {
    super(new SwiftStore(is.readProps(SwiftStorageProps, props, 'SwiftStorage')));
  }
}

/** An Alluxio cluster, for `alluxio://`. */
export class AlluxioStorage extends Storage<AlluxioStorageProps> {
  constructor(props: AlluxioStorageProps = {}) {
    super(new AlluxioStore(is.readProps(AlluxioStorageProps, props, 'AlluxioStorage')));
  }
}

/** A shared volume, for `file://` paths under its mount. */
export class VolumeStorage extends Storage<VolumeStorageProps> {
  constructor(props: VolumeStorageProps) {
    super(new VolumeStore(is.readProps(VolumeStorageProps, props, 'VolumeStorage')));
  }
}

/** Any other Hadoop file system. It gets the file committer. */
export class HadoopStorage extends Storage<HadoopStorageProps> {
  constructor(props: HadoopStorageProps) {
    super(new HadoopStore(is.readProps(HadoopStorageProps, props, 'HadoopStorage')));
  }
}
