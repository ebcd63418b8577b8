import { type Contribution, derive, type MountedVolume, nameOf, prefixed, type SecretKey } from '../model';
import * as is from '../model/schema';
import { HADOOP } from '../spark';
import { type Committers, manifestOrFile, Store, type StoreContext } from './store';

const declared = {
  /**
   * A service account's JSON key.
   * @default the pod's identity
   */
  keyFile: is.secretKey,
  /** The Google service account that Workload Identity maps each workload's service account to. */
  serviceAccountEmail: is.textThat('an email address', "'spark@project.iam.gserviceaccount.com'", /^\S+@\S+$/),
  /** The project, which is needed only to list or create buckets. */
  projectId: is.text,
  /**
   * The API's URL, for a private endpoint or an emulator. Up to Spark 4.1.
   * @default Google's
   */
  endpoint: is.url,
};

/** Props of `GcsStorage`. */
export interface GcsStorageProps extends is.Props<typeof declared> {}
export const GcsStorageProps = is.object<GcsStorageProps>(declared);

const KEY_FOLDER = '/var/run/secrets/gcs';

function keyVolume({ secret, key }: SecretKey): MountedVolume {
  const source = { secret: { secretName: nameOf(secret), items: [{ key, path: 'key.json' }] } };
  return { name: 'gcs-key', path: KEY_FOLDER, readOnly: true, from: secret, source };
}

/** What a `GcsStorage` stands for. */
export class GcsStore extends Store<GcsStorageProps> {
  readonly schemes = ['gs'];

  protected settings(props: GcsStorageProps, { runtime }: StoreContext): Contribution[] {
    const { keyFile, serviceAccountEmail, projectId, endpoint } = props;
    const inHadoop = runtime.gcs === 'hadoop';
    const classes = inHadoop ? 'org.apache.hadoop.fs.gs' : 'com.google.cloud.hadoop.fs.gcs';
    return [
      {
        origin: 'GcsStorage',
        conf: prefixed(`${HADOOP}fs.gs.`, {
          'auth.type': keyFile && inHadoop ? 'SERVICE_ACCOUNT_JSON_KEYFILE' : undefined,
          'auth.service.account.json.keyfile': keyFile && `${KEY_FOLDER}/key.json`,
          'project.id': projectId,
          'storage.root.url': endpoint && derive(endpoint, (known) => known.replace(/\/*$/, '/')),
        }),
        defaults: prefixed(`${HADOOP}fs.`, {
          'gs.impl': `${classes}.GoogleHadoopFileSystem`,
          'AbstractFileSystem.gs.impl': `${classes}.${inHadoop ? 'Gs' : 'GoogleHadoopFS'}`,
        }),
        volumes: keyFile && [keyVolume(keyFile)],
        accountAnnotations: serviceAccountEmail ? { 'iam.gke.io/gcp-service-account': serviceAccountEmail } : undefined,
        connectors: ['gcs'],
        facts:
          endpoint && inHadoop
            ? [{ misuses: [{ cause: 'gcsEndpoint', at: 'GcsStorage.endpoint', value: endpoint }] }]
            : [],
      },
    ];
  }

  override committers(context: StoreContext): Committers {
    return manifestOrFile(context, this.schemes);
  }
}
