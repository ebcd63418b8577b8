import type { IPersistentVolumeClaim } from 'cdk8s-plus-27';
import type { Contribution } from '../core/contribution';
import { digest } from '../core/digest';
import { mountPath } from '../core/names';
import { nameOf, reference } from '../core/references';
import { object, required } from '../core/shape';
import { derive } from '../core/tokens';
import type { Uri } from '../core/uri';
import { Storage } from './storage';

/** Props of `VolumeStorage`. */
export interface VolumeStorageProps {
  /** A ReadWriteMany claim, or its name. */
  readonly claim: IPersistentVolumeClaim | string;
  /** Where every pod mounts it. */
  readonly path: string;
}

const shape = object<VolumeStorageProps>({ claim: required(reference()), path: required(mountPath) });

/** A shared volume, for `file://` paths under its mount. */
export class VolumeStorage extends Storage<VolumeStorageProps> {
  private readonly mount = this._props?.path.replace(/\/$/, '') ?? '';
  /** @internal */
  readonly _schemes = ['file'];
  /** @internal */
  readonly _claims = [this.mount];

  constructor(props: VolumeStorageProps) {
    super('VolumeStorage', shape, props);
  }

  /** @internal */
  protected _settings({ claim }: VolumeStorageProps): Contribution[] {
    const name = `storage-${derive(this.mount, digest)}`;
    const source = { persistentVolumeClaim: { claimName: nameOf(claim) } };
    return [{ origin: 'VolumeStorage', volumes: [{ name, path: this.mount, source, from: claim }] }];
  }

  /** @internal */
  override _claimOf({ path }: Uri): string {
    return `${path}/`.startsWith(`${this.mount}/`) ? this.mount : path;
  }
}
