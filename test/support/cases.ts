// Short ways to write the programs and manifests of test/rules.
import { ApiObject, Size } from 'cdk8s';
import { Catalog, Committer, HistoryServer, S3Credentials, S3Storage, StagingVolume, Submitter } from '../../lib';
import { built, declared, job } from './synth';

export const conf = (sparkConf, more = {}) => job({ sparkConf, ...more });

export const hadoop = (hadoopConf, more = {}) => job({ hadoopConf, ...more });

export const on = (sparkVersion, props = {}) =>
  job((chart) => ({ image: built(chart, { sparkVersion }), ...(typeof props === 'function' ? props(chart) : props) }));

export const store = (props) => job({ storage: [new S3Storage(props)] });

export const template = (spec) => job({ podTemplate: { spec } });

export const staging = (chart) => new StagingVolume(chart, 'Staging', { size: Size.gibibytes(1) });

export const history = (props) => (chart) =>
  new HistoryServer(chart, 'History', {
    image: built(chart),
    storage: [new S3Storage()],
    logDirectory: 's3a://lake/events',
    ...props,
  });

export const patched =
  (patch, props = {}) =>
  (chart) =>
    ApiObject.of(job(props)(chart)).addJsonPatch(patch);

export const object = (scope, kind, name, fields = {}) =>
  new ApiObject(scope, `${kind}-${scope.node.children.length}`, {
    apiVersion: 'v1',
    kind,
    metadata: { name },
    ...fields,
  });

export const irsa = (chart, role) => S3Credentials.irsa(chart, role, { roleArn: `arn:aws:iam::1:role/${role}` });

export const assumed = (chart, id, source) =>
  S3Credentials.assumeRole(chart, id, { roleArn: 'arn:aws:iam::1:role/b', source });

export const elsewhere = (sparkVersion, props = () => ({})) =>
  job((chart) => ({ image: declared(chart, { sparkVersion }), ...props(chart) }));

export const lagging = (chart) => ({
  storage: [new S3Storage({ eventuallyConsistent: true })],
  committer: Committer.directory({ staging: staging(chart) }),
});

export const secret = { secret: 'keys', key: 'key' };

export const plain = Submitter.sparkSubmit();

export const CLOUD = 'org.apache.spark.internal.io.cloud.';

export const BINDING = {
  'spark.sql.sources.commitProtocolClass': `${CLOUD}PathOutputCommitProtocol`,
  'spark.sql.parquet.output.committer.class': `${CLOUD}BindingParquetOutputCommitter`,
};

/** A Kubeflow job as someone else wrote it, with the objects beside it. */
export const written = (spec = {}, ...neighbours) => ({
  neighbours,
  manifest: {
    apiVersion: 'sparkoperator.k8s.io/v1beta2',
    kind: 'SparkApplication',
    metadata: { name: 'job' },
    spec: {
      type: 'Python',
      sparkVersion: '3.5.5',
      image: 'spark:3.5.5',
      mainApplicationFile: 'local:///job.py',
      executor: {},
      ...spec,
      driver: { serviceAccount: 'spark', ...spec.driver },
    },
  },
});

/** One whose image is not an official one, so that it may hold any jar. */
export const onOwnImage = (spec = {}) => written({ image: 'example.com/job:1', ...spec });

export const writtenConf = (sparkConf, spec = {}) => written({ sparkConf, ...spec });

/** The same with other fields beside its spec. */
export const headed = (fields, { manifest } = written()) => ({ manifest: { ...manifest, ...fields } });

/** A job of Apache's operator as someone else wrote it. */
export const forApache = (spec = {}) =>
  headed({
    apiVersion: 'spark.apache.org/v1',
    spec: {
      pyFiles: 'local:///job.py',
      runtimeVersions: { sparkVersion: '4.2.0' },
      ...spec,
      sparkConf: {
        'spark.kubernetes.container.image': 'apache/spark:{{SPARK_VERSION}}',
        'spark.kubernetes.authenticate.driver.serviceAccountName': 'spark',
        ...spec.sparkConf,
      },
    },
  });

export const ALONE = { 'spark.kubernetes.driver.master': 'local[2]' };

export const scheduled = (spec) => {
  const { manifest } = written();
  return {
    manifest: {
      ...manifest,
      kind: 'ScheduledSparkApplication',
      spec: { schedule: '@daily', concurrencyPolicy: 'Forbid', template: manifest.spec, ...spec },
    },
  };
};

export const role = (...verbs) => [
  { kind: 'Role', metadata: { name: 'driver' }, rules: [{ verbs }] },
  { kind: 'RoleBinding', roleRef: { kind: 'Role', name: 'driver' }, subjects: [{ name: 'spark' }] },
];

export const rest = (props = {}, name = 'lake') =>
  Catalog.icebergRest(name, { uri: 'https://catalog.example.com', ...props });

export const jdbc = (props = {}) =>
  Catalog.icebergJdbc('db', { uri: 'jdbc:postgresql://db/tables', warehouse: 's3a://lake/db', ...props });

export const hive = (name = 'hive') =>
  Catalog.icebergHive(name, { uri: 'thrift://hive:9083', warehouse: 's3a://lake/hive' });

export const glue = (props = {}) => Catalog.icebergGlue('glue', { warehouse: 's3://lake/glue', ...props });

/** Raw conf for the Iceberg catalog "raw". */
export const rawIceberg = (options = {}) => ({
  'spark.sql.catalog.raw': 'org.apache.iceberg.spark.SparkCatalog',
  ...Object.fromEntries(Object.entries(options).map(([key, value]) => [`spark.sql.catalog.raw.${key}`, value])),
});

export const RAW_DELTA = {
  'spark.sql.extensions': 'io.delta.sql.DeltaSparkSessionExtension',
  'spark.sql.catalog.spark_catalog': 'org.apache.spark.sql.delta.catalog.DeltaCatalog',
};

/** A job whose built image has these props. */
export const within = (imageProps, props = {}) => job((chart) => ({ image: built(chart, imageProps), ...props }));

export const change = (effect, newRunId = false, more = {}) => ({
  change: { name: 'job', effect, causes: ['arguments'], newRunId, ...more },
});

export const complaint = (reason, message) => ({
  complaint: { at: "the driver's pod", role: 'driver', reason, message },
});

export const failure = (evidence, reason = 'Error') => ({ failure: { at: 'the driver', reason, evidence } });

export const podSize = (role, count, cpu, limits = {}) => ({ role, count, requests: { cpu, memory: 2 ** 30 }, limits });
