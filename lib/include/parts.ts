// From a file's choices to instances of the classes that they stand for.
import type { Construct } from 'constructs';
import { Catalog } from '../constructs/parts/catalog';
import { Committer } from '../constructs/parts/committer';
import { Queue } from '../constructs/parts/queue';
import { S3Credentials } from '../constructs/parts/s3-credentials';
import { S3Storage } from '../constructs/parts/s3-storage';
import type { StagingVolume } from '../constructs/parts/staging-volume';
import * as stores from '../constructs/parts/storage';
import { Submitter } from '../constructs/submitter';
import { type Choice, chosen, type S3Entry } from './choices';

const STORES = {
  gcs: stores.GcsStorage,
  azure: stores.AzureStorage,
  hdfs: stores.HdfsStorage,
  swift: stores.SwiftStorage,
  alluxio: stores.AlluxioStorage,
  volume: stores.VolumeStorage,
  hadoop: stores.HadoopStorage,
};

function credentialsOf(scope: Construct, choice: Choice): S3Credentials {
  const id = `credentials-${scope.node.children.length}`;
  if (typeof choice === 'object' && 'secret' in choice) {
    const { secret, ...keys } = choice;
    return S3Credentials.fromSecretName(scope, id, secret as string, keys);
  }
  const [word, props] = chosen(choice);
  if (word !== 'assumeRole') return S3Credentials[word as 'irsa' | 'podIdentity' | 'anonymous'](scope, id, props);
  const { source, ...role }: { source?: Choice; roleArn: string } = props;
  return S3Credentials.assumeRole(scope, `${id}-role`, {
    ...role,
    source: source === undefined ? source : credentialsOf(scope, source),
  });
}

/** Its credentials are made in `scope`. */
export function storageOf(scope: Construct, choice: Choice): stores.Storage {
  const [word, props] = chosen(choice);
  if (word !== 's3') return new STORES[word as keyof typeof STORES](props);
  const { credentials, ...settings }: S3Entry = props;
  return new S3Storage({
    ...settings,
    credentials: credentials === undefined ? credentials : credentialsOf(scope, credentials),
  });
}

/** A catalog. */
export function catalogOf(choice: Choice): Catalog {
  const [word, props] = chosen(choice);
  if (word === 'delta') return Catalog.delta(props);
  const { name, ...rest }: { name: string } = props;
  return Catalog[word as 'icebergRest'](name, rest as never);
}

/** Undefined if it names a staging volume that `stagingOf` does not know. */
export function committerOf(
  choice: Choice,
  stagingOf: (name: string) => StagingVolume | undefined,
): Committer | undefined {
  const [word, props] = chosen(choice);
  if (word !== 'directory' && word !== 'partitioned') return Committer[word as 'file'](props);
  const { staging: name, ...options }: { staging: string } = props;
  const staging = stagingOf(name);
  return staging && Committer[word]({ ...options, staging });
}

/** A submitter. */
export function submitterOf(choice: Choice): Submitter {
  const [word, props] = chosen(choice);
  return Submitter[word as 'kubeflow'](props);
}

/** A queue. */
export function queueOf(choice: Choice): Queue {
  const [word, name] = chosen(choice);
  return Queue[word as 'kueue'](name);
}
