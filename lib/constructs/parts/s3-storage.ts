import * as is from '../../model/schema';
import { S3Settings } from '../../storage/s3/props';
import { S3Store } from '../../storage/s3/store';
import { s3Credentials } from './s3-credentials';
import { Storage } from './storage';

const signIn = {
  /**
   * How pods sign in.
   * @default the pod's identity
   */
  credentials: s3Credentials,
};

/** Props of `S3Storage`. */
export interface S3StorageProps extends S3Settings, is.Props<typeof signIn> {}
export const S3StorageProps = is.object<S3StorageProps>({ ...S3Settings.declared, ...signIn });

/** Amazon S3, or any store with its API, for `s3a://` and `s3://`. */
export class S3Storage extends Storage<S3Settings> {
  constructor(props: S3StorageProps = {}) {
    const { value, ...read } = is.readProps(S3StorageProps, props, 'S3Storage');
    super(new S3Store({ ...read, value: value && { ...value, credentials: value.credentials?._signer } }));
  }
}
