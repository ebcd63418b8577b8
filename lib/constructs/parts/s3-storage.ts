import { secretKey, secretOrConfigMapKey } from '../../model/props/references';
import {
  duration,
  flag,
  hidden,
  list,
  object,
  oneOf,
  readProps,
  required,
  text,
  textThat,
  variant,
  whole,
} from '../../model/props/shape';
import { bucketNames, type S3Settings, type S3Throttling } from '../../storage/s3/props';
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

const shape = object<S3StorageProps>({
  endpoint: hidden(textThat('a URL with no keys in it', "'https://s3.example.com:9000'", ENDPOINT)),
  region: textThat("a region's name", "'eu-west-1'", /^[\w-]+$/),
  credentials: s3Credentials,
  buckets: bucketNames,
  pathStyle: flag,
  caCertificate: secretOrConfigMapKey,
  encryption: variant('algorithm', {
    'SSE-S3': {},
    'SSE-KMS': { kmsKey: text },
    'SSE-C': { customerKey: required(secretKey) },
  }),
  throttling: object<S3Throttling>({ retries: whole(0), retryInterval: duration, maxConnections: whole(8) }),
  lacks: list(oneOf('bulkDelete', 'changeDetection', 'conditionalWrites', 'listV2')),
  eventuallyConsistent: flag,
  concurrentWriters: flag,
});

/** Amazon S3, or any store with its API, for `s3a://` and `s3://`. */
export class S3Storage extends Storage<S3Settings> {
  constructor(props: S3StorageProps = {}) {
    const { value, ...read } = readProps(shape, props, 'S3Storage');
    super(new S3Store({ ...read, value: value && { ...value, credentials: value.credentials?._signer } }));
  }
}
