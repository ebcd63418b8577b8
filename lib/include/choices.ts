// What code says with an instance of a class, a file says with the class's word: alone, or as the one key of a map.
import { DeltaProps } from '../catalogs/delta';
import { catalogName } from '../catalogs/iceberg';
import { IcebergGlueProps } from '../catalogs/iceberg-glue';
import { IcebergHiveProps } from '../catalogs/iceberg-hive';
import { IcebergJdbcProps } from '../catalogs/iceberg-jdbc';
import { IcebergRestProps } from '../catalogs/iceberg-rest';
import { FileCommitterOptions, StagingCommitterOptions } from '../constructs/parts/committer';
import { AssumedRoleProps, RoleProps } from '../constructs/parts/s3-credentials';
import { KubeflowOptions, OperatorOptions } from '../constructs/submitter';
import type { Fields } from '../model';
import * as is from '../model/schema';
import { AlluxioStorageProps } from '../storage/alluxio';
import { AzureStorageProps } from '../storage/azure';
import { GcsStorageProps } from '../storage/gcs';
import { HadoopStorageProps } from '../storage/hadoop';
import { HdfsStorageProps } from '../storage/hdfs';
import { S3SecretKeys } from '../storage/s3/credentials';
import { S3Settings } from '../storage/s3/props';
import { SwiftStorageProps } from '../storage/swift';
import { VolumeStorageProps } from '../storage/volume';

/** A word, or a map from one word to its props. */
export type Choice = string | Fields;

/** The word of a choice, and its props. */
export function chosen(choice: Choice): [word: string, props: never] {
  const [entry] = typeof choice === 'string' ? [] : Object.entries(choice);
  return (entry ?? [choice, {}]) as [string, never];
}

/** `words` are those that need no props. */
function choiceOf(words: readonly string[], kinds: Readonly<Record<string, is.Prop<unknown>>>): is.Prop<Choice> {
  const withProps = is.oneKeyOf(kinds);
  return words.length > 0 ? is.either<Choice>(is.oneOf(...words), withProps) : withProps;
}

/** The key of an entry in one of the file's sections. */
export const entryName = is.unquoted(is.textThat('the name of an entry in this file', 'app', /^[\w.-]+$/));

const IN_SECRET = '{ secret: s3-keys }';
const ways = {
  secret: { secret: is.required(is.hidden(is.objectName)), ...S3SecretKeys.declared },
  irsa: { irsa: is.required(RoleProps) },
};
const signInBy = (kinds: Parameters<typeof is.kindOf>[0]) => {
  const expected = `podIdentity, anonymous, or a map with one of ${Object.keys(kinds).join(', ')}`;
  return is.either(is.kindOf<Choice>(kinds, IN_SECRET, expected), is.hidden(is.oneOf('podIdentity', 'anonymous')));
};
const assumeRole = is.required(is.inline({ ...AssumedRoleProps.declared, source: signInBy(ways) }));
const credentials = signInBy({ ...ways, assumeRole: { assumeRole } });

const signIn = {
  /**
   * How pods sign in: `{ secret: NAME }`, `{ irsa: … }`, `{ assumeRole: … }`, `podIdentity` or `anonymous`.
   * @default the pod's identity
   */
  credentials,
};

/** An S3 store. */
export interface S3Entry extends S3Settings, is.Props<typeof signIn> {}
export const S3Entry = is.object<S3Entry>({ ...S3Settings.declared, ...signIn });

/** One entry of `storage`. */
export const store = choiceOf(['s3', 'gcs', 'alluxio'], {
  s3: S3Entry,
  gcs: GcsStorageProps,
  azure: AzureStorageProps,
  hdfs: HdfsStorageProps,
  swift: SwiftStorageProps,
  alluxio: AlluxioStorageProps,
  volume: VolumeStorageProps,
  hadoop: HadoopStorageProps,
});

const named = ({ declared }: { declared: Readonly<Record<string, is.Prop<unknown>>> }) =>
  is.inline({ name: is.required(catalogName), ...declared });

/** One entry of `catalogs`. */
export const catalog = choiceOf(['delta'], {
  icebergRest: named(IcebergRestProps),
  icebergHive: named(IcebergHiveProps),
  icebergJdbc: named(IcebergJdbcProps),
  icebergGlue: named(IcebergGlueProps),
  delta: DeltaProps,
});

const staged = is.inline({ ...StagingCommitterOptions.declared, staging: is.required(entryName) });

/** A `committer`. */
export const committer = choiceOf(['magic', 'manifest', 'file'], {
  directory: staged,
  partitioned: staged,
  file: FileCommitterOptions,
});

/** A `submitter`. */
export const submitter = choiceOf(['kubeflow', 'apache', 'sparkSubmit'], {
  kubeflow: KubeflowOptions,
  apache: OperatorOptions,
});

/** A `queue`. */
export const queue = choiceOf([], { kueue: is.text, yunikorn: is.text, volcano: is.text });
