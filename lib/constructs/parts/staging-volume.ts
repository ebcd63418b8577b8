import type { Size } from 'cdk8s';
import { Construct } from 'constructs';
import { Manifest } from '../../cdk8s/manifest';
import { type Contribution, generatedName, type Reference } from '../../model';
import * as is from '../../model/shapes';
import { claimSpec } from '../../model/units';
import { stagingOn } from '../../storage/committers';
import { propsOf } from '../inspection';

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
  readonly size: Size | string;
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

/** A claim made elsewhere. */
class ExistingClaim {
  constructor(readonly props: unknown) {}
}

const existing = is.object<StagingOptions & { claim: Reference }>({
  claim: is.required(is.reference()),
  buffer: is.flag,
});
const created = is.object<StagingVolumeProps>({
  size: is.required(is.size),
  storageClassName: is.objectName,
  name: is.objectName,
  buffer: is.flag,
});

/** The ReadWriteMany claim through which tasks hand their pending uploads to the driver. Jobs can share one. */
export class StagingVolume extends Construct {
  /** A ReadWriteMany claim made elsewhere, or its name. */
  static fromClaim(scope: Construct, id: string, claim: Reference, options?: StagingOptions): StagingVolume {
    return new StagingVolume(scope, id, new ExistingClaim({ ...options, claim }));
  }

  /** @internal */
  readonly _contribution: Contribution;

  constructor(scope: Construct, id: string, props: StagingVolumeProps);
  /** @internal */
  constructor(scope: Construct, id: string, claim: ExistingClaim);
  constructor(scope: Construct, id: string, given: StagingVolumeProps | ExistingClaim) {
    super(scope, id);
    const volume = given instanceof ExistingClaim ? propsOf(this, existing, given.props) : this.create(given);
    this._contribution = stagingOn(volume?.claim ?? generatedName(this.node.path), this.node.path, volume?.buffer);
  }

  private create(given: StagingVolumeProps) {
    const props = propsOf(this, created, given);
    const metadata = { name: props?.name ?? generatedName(this.node.path) };
    const spec = props && claimSpec('ReadWriteMany', props.size, props.storageClassName);
    const claim = new Manifest(this, 'Resource', { apiVersion: 'v1', kind: 'PersistentVolumeClaim', metadata, spec });
    return { claim, buffer: props?.buffer };
  }
}
