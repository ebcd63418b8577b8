import { type Contribution, derive, digest, nameOf, type Uri } from '../model';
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
/** Its declaration. */
export const volumeStorageProps = is.object<VolumeStorageProps>(declared);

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
