import { Construct } from 'constructs';
import { Manifest } from '../../cdk8s/manifest';
import { type Contribution, generatedName, type Reference } from '../../model';
import * as is from '../../model/schema';
import { claimSpec } from '../../model/units';
import { stagingOn } from '../../storage/committers';
import { propsOf } from '../inspection';

const use = {
  /**
   * Also buffers each task's output on it, for tasks that write more than a node's disk holds.
   * @default false, so that it holds only the records of pending uploads
   */
  buffer: is.flag,
};

/** How jobs use a staging volume. */
export interface StagingOptions extends is.Props<typeof use> {}
export const StagingOptions = is.object<StagingOptions>(use);

const newVolume = {
  /** The PVC's size. */
  size: is.required(is.size),
  /**
   * A class that offers ReadWriteMany, such as NFS or EFS.
   * @default the cluster's default class
   */
  storageClassName: is.objectName,
  /**
   * The PVC's name.
   * @default made from the construct's path
   */
  name: is.objectName,
};

/** Props of a new `StagingVolume`. */
export interface StagingVolumeProps extends StagingOptions, is.Props<typeof newVolume> {}
export const StagingVolumeProps = is.object<StagingVolumeProps>({ ...StagingOptions.declared, ...newVolume });

/** An existing PVC. */
class ExistingClaim {
  constructor(readonly props: unknown) {}
}

const existing = is.inline({ ...use, claim: is.required(is.reference) });

/** The ReadWriteMany PVC through which tasks hand their pending uploads to the driver. Jobs can share one. */
export class StagingVolume extends Construct {
  /** An existing ReadWriteMany PVC, or its name. */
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
    const props = propsOf(this, StagingVolumeProps, given);
    const metadata = { name: props?.name ?? generatedName(this.node.path) };
    const spec = props && claimSpec('ReadWriteMany', props.size, props.storageClassName);
    const claim = new Manifest(this, 'Resource', { apiVersion: 'v1', kind: 'PersistentVolumeClaim', metadata, spec });
    return { claim, buffer: props?.buffer };
  }
}
