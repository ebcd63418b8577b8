import type { Size } from 'cdk8s';
import type { IPersistentVolumeClaim } from 'cdk8s-plus-27';
import { Construct } from 'constructs';
import { type Contribution, HADOOP } from '../core/contribution';
import { FromFactory } from '../core/from-factory';
import { Manifest } from '../core/manifest';
import { generatedName, objectName } from '../core/names';
import { nameOf, type Reference, reference } from '../core/references';
import { flag, object, readProps, required, size } from '../core/shape';
import { quantity } from '../core/units';

/** How jobs use a staging volume. */
export interface StagingOptions {
  /**
   * Also buffers each task's output on it, for tasks that write more than a node's disk holds.
   * @default false, so that it holds only the records of pending uploads
   */
  readonly buffer?: boolean;
}

/** Props of a new `StagingVolume`. */
export interface StagingVolumeProps extends StagingOptions {
  /** The size to claim. */
  readonly size: Size;
  /**
   * A class that offers ReadWriteMany, such as NFS or EFS.
   * @default the cluster's default class
   */
  readonly storageClassName?: string;
  /**
   * The claim's name.
   * @default made from the construct's path
   */
  readonly name?: string;
}

type Existing = StagingOptions & { readonly claim: Reference };

const MOUNT = '/mnt/spark-staging';
const existing = object<Existing>({ claim: required(reference()), buffer: flag });
const created = object<StagingVolumeProps>({
  size: required(size),
  storageClassName: objectName,
  name: objectName,
  buffer: flag,
});

/** The ReadWriteMany claim through which tasks hand their pending uploads to the driver. Jobs can share one. */
export class StagingVolume extends Construct {
  /** A ReadWriteMany claim made elsewhere, or its name. */
  static fromClaim(
    scope: Construct,
    id: string,
    claim: IPersistentVolumeClaim | string,
    options?: StagingOptions,
  ): StagingVolume {
    return new StagingVolume(scope, id, FromFactory.props({ ...options, claim }));
  }

  /** @internal */
  readonly _contribution: Contribution;

  constructor(scope: Construct, id: string, props: StagingVolumeProps) {
    super(scope, id);
    const elsewhere = FromFactory.in<Existing>(props);
    const { claim = generatedName(this), buffer } =
      (elsewhere ? readProps(this, existing, elsewhere) : this.create(props)) ?? {};
    this._contribution = {
      origin: `StagingVolume ${this.node.path}`,
      conf: {
        // The committer adds the user and the job's id to this path.
        [`${HADOOP}fs.s3a.committer.staging.tmp.path`]: `file://${MOUNT}/commits`,
        [`${HADOOP}fs.s3a.buffer.dir`]: buffer ? `${MOUNT}/buffer` : undefined,
      },
      volumes: [
        { name: 'staging', path: MOUNT, source: { persistentVolumeClaim: { claimName: nameOf(claim) } }, from: claim },
      ],
    };
  }

  private create(props: StagingVolumeProps): Existing | undefined {
    const read = readProps(this, created, props);
    if (!read) return undefined;
    const claim = new Manifest(this, 'Resource', {
      apiVersion: 'v1',
      kind: 'PersistentVolumeClaim',
      metadata: { name: read.name ?? generatedName(this) },
      spec: {
        accessModes: ['ReadWriteMany'],
        storageClassName: read.storageClassName,
        resources: { requests: { storage: quantity(read.size) } },
      },
    });
    return { claim, buffer: read.buffer };
  }
}
