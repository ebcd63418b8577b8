import { type Contribution, derive, digest, pvcSource, type Uri } from '../model';
import * as is from '../model/schema';
import { Store } from './store';

const declared = {
  /** A ReadWriteMany PVC, or its name. */
  claim: is.required(is.reference),
  /** Where every pod mounts it. */
  path: is.required(is.mountPath),
};

/** Props of `VolumeStorage`. */
export interface VolumeStorageProps extends is.Props<typeof declared> {}
export const VolumeStorageProps = is.object<VolumeStorageProps>(declared);

/** What a `VolumeStorage` stands for. */
export class VolumeStore extends Store<VolumeStorageProps> {
  private readonly mount = this.props?.path.replace(/\/$/, '') ?? '';
  readonly schemes = ['file'];
  override readonly claims = [this.mount];

  protected settings({ claim }: VolumeStorageProps): Contribution[] {
    const name = `storage-${derive(this.mount, digest)}`;
    return [{ origin: 'VolumeStorage', volumes: [{ name, path: this.mount, source: pvcSource(claim), from: claim }] }];
  }

  override claimOf({ path }: Uri): string {
    return `${path}/`.startsWith(`${this.mount}/`) ? this.mount : path;
  }
}
