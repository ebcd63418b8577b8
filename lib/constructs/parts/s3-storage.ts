import * as is from '../../model/shapes';
import { bucketNames, type S3Settings } from '../../storage/s3/props';
import { S3Store } from '../../storage/s3/store';
import { type S3Credentials, s3Credentials } from './s3-credentials';
import { Storage } from './storage';

/** Props of `S3Storage`. */
export interface S3StorageProps extends S3Settings {
  /**
   * How pods sign in.
   * @default the pod's identity
   */
  readonly credentials?: S3Credentials;
}

const ENDPOINT = /^\s*(https?:\/\/)?[\w.[\]:-]+(?<!:)(\/[^\s@?]*)?\s*$/i;

const shape = is.object<S3StorageProps>({
  endpoint: is.hidden(is.textThat('a URL with no keys in it', "'https://s3.example.com:9000'", ENDPOINT)),
  region: is.region,
  credentials: s3Credentials,
  buckets: bucketNames,
  pathStyle: is.flag,
  caCertificate: is.secretOrConfigMapKey,
  encryption: is.variant('algorithm', {
    'SSE-S3': {},
    'SSE-KMS': { kmsKey: is.text },
    'SSE-C': { customerKey: is.required(is.secretKey) },
  }),
  throttling: is.object({ retries: is.whole(0), retryInterval: is.duration, maxConnections: is.whole(8) }),
  lacks: is.list(is.oneOf('bulkDelete', 'changeDetection', 'conditionalWrites', 'listV2')),
  eventuallyConsistent: is.flag,
  concurrentWriters: is.flag,
});

/** Amazon S3, or any store with its API, for `s3a://` and `s3://`. */
export class S3Storage extends Storage<S3Settings> {
  constructor(props: S3StorageProps = {}) {
    const { value, ...read } = is.readProps(shape, props, 'S3Storage');
    super(new S3Store({ ...read, value: value && { ...value, credentials: value.credentials?._signer } }));
  }
}
