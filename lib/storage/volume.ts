import { type Contribution, derive, digest, nameOf, type Uri, type Reference } from '../model';
import * as is from '../model/shapes';
import { Store } from './store';

/** Props of `VolumeStorage`. */
export interface VolumeStorageProps {
  /** A ReadWriteMany claim, or its name. */
  readonly claim: Reference;
  /** Where every pod mounts it. */
  readonly path: string;
}

/** The shape of `VolumeStorageProps`. */
export const volumeShape = is.object<VolumeStorageProps>({
  claim: is.required(is.reference()),
  path: is.required(is.mountPath),
});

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
