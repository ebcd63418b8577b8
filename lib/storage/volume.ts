import type { IPersistentVolumeClaim } from 'cdk8s-plus-27';
import type { Contribution } from '../model/contribution';
import { digest } from '../model/digest';
import { mountPath } from '../model/props/names';
import { nameOf, reference } from '../model/props/references';
import { object, required } from '../model/props/shape';
import { derive } from '../model/tokens';
import type { Uri } from '../model/uri';
import { Store } from './store';

/** Props of `VolumeStorage`. */
export interface VolumeStorageProps {
  /** A ReadWriteMany claim, or its name. */
  readonly claim: IPersistentVolumeClaim | string;
  /** Where every pod mounts it. */
  readonly path: string;
}

/** The shape of `VolumeStorageProps`. */
export const volumeShape = object<VolumeStorageProps>({ claim: required(reference()), path: required(mountPath) });

/** What a `VolumeStorage` stands for. */
export class VolumeStore extends Store<VolumeStorageProps> {
  private readonly mount = this.props?.path.replace(/\/$/, '') ?? '';
  readonly schemes = ['file'];
  override readonly claims = [this.mount];

  protected settings({ claim }: VolumeStorageProps): Contribution[] {
    const name = `storage-${derive(this.mount, digest)}`;
    const source = { persistentVolumeClaim: { claimName: nameOf(claim) } };
    return [{ origin: 'VolumeStorage', volumes: [{ name, path: this.mount, source, from: claim }] }];
  }

  override claimOf({ path }: Uri): string {
    return `${path}/`.startsWith(`${this.mount}/`) ? this.mount : path;
  }
}
