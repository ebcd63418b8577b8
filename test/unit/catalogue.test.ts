// For each check: mistakes that must raise it, and near cases that must raise nothing at all.
import { ApiObject, Chart, Duration, JsonPatch, Size } from 'cdk8s';
import * as lib from '../../lib';
import { checkManifest } from '../../lib/checks/manifest';
import { rules } from '../../lib/core/findings';
import { createToken } from '../../lib/core/tokens';
import { built, declared, findings, job } from '../support/synth';

const {
  AlluxioStorage,
  AzureStorage,
  Committer,
  GcsStorage,
  HistoryServer,
  S3Credentials,
  S3Storage,
  SparkDefaults,
  Submitter,
} = lib;

const conf = (sparkConf, more = {}) => job({ sparkConf, ...more });
const hadoop = (hadoopConf, more = {}) => job({ hadoopConf, ...more });
const on = (sparkVersion, props = {}) =>
  job((chart) => ({ image: built(chart, { sparkVersion }), ...(typeof props === 'function' ? props(chart) : props) }));
const store = (props) => job({ storage: [new S3Storage(props)] });
const template = (spec) => job({ podTemplate: { spec } });
const staging = (chart) => new lib.StagingVolume(chart, 'Staging', { size: Size.gibibytes(1) });
const history = (props) => (chart) =>
  new HistoryServer(chart, 'History', {
    image: built(chart),
    storage: [new S3Storage()],
    logDirectory: 's3a://lake/events',
    ...props,
  });
const patched =
  (patch, props = {}) =>
  (chart) =>
    ApiObject.of(job(props)(chart)).addJsonPatch(patch);
const object = (scope, kind, name, fields = {}) =>
  new ApiObject(scope, `${kind}-${scope.node.children.length}`, {
    apiVersion: 'v1',
    kind,
    metadata: { name },
    ...fields,
  });
const claim = (chart, mode) => object(chart, 'PersistentVolumeClaim', 'data', { spec: { accessModes: [mode] } });
const irsa = (chart, role) => S3Credentials.irsa(chart, role, { roleArn: `arn:aws:iam::1:role/${role}` });
const assumed = (chart, id, source) =>
  S3Credentials.assumeRole(chart, id, { roleArn: 'arn:aws:iam::1:role/b', source });
const elsewhere = (sparkVersion, props = () => ({})) =>
  job((chart) => ({ image: declared(chart, { sparkVersion }), ...props(chart) }));
const lagging = (chart) => ({
  storage: [new S3Storage({ eventuallyConsistent: true })],
  committer: Committer.directory({ staging: staging(chart) }),
});
const onIrsa = (chart) => new S3Storage({ buckets: ['aws'], credentials: irsa(chart, 'a') });
const roleAt = (sparkVersion, endpoint, others = () => []) =>
  on(sparkVersion, (chart) => {
    const credentials = assumed(chart, 'Role', S3Credentials.fromSecretName(chart, 'Keys', 'keys'));
    return { storage: [new S3Storage({ endpoint, credentials }), ...others(chart)] };
  });
/** A job with the keys of this Secret, whose history server has those of the Secret "server". */
const loggingAs = (image, name, buckets) =>
  job((chart) => ({
    image: image(chart),
    storage: [new S3Storage({ buckets, credentials: S3Credentials.fromSecretName(chart, 'Own', name) })],
    historyServer: history({
      storage: [new S3Storage({ credentials: S3Credentials.fromSecretName(chart, 'Server', 'server') })],
    })(chart),
  }));
const secret = { secret: 'keys', key: 'key' };
const plain = Submitter.sparkSubmit();
const CLOUD = 'org.apache.spark.internal.io.cloud.';
const BINDING = {
  'spark.sql.sources.commitProtocolClass': `${CLOUD}PathOutputCommitProtocol`,
  'spark.sql.parquet.output.committer.class': `${CLOUD}BindingParquetOutputCommitter`,
};
const DYNAMIC = { 'spark.sql.sources.partitionOverwriteMode': 'DYNAMIC' };

/** A Kubeflow job as someone else wrote it, with the objects beside it. */
const written = (spec = {}, ...neighbours) => ({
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
const scheduled = (spec) => {
  const { manifest } = written();
  return {
    manifest: {
      ...manifest,
      kind: 'ScheduledSparkApplication',
      spec: { schedule: '@daily', template: manifest.spec, ...spec },
    },
  };
};
const role = (...verbs) => [
  { kind: 'Role', metadata: { name: 'driver' }, rules: [{ verbs }] },
  { kind: 'RoleBinding', roleRef: { kind: 'Role', name: 'driver' }, subjects: [{ name: 'spark' }] },
];
const irsaAccount = {
  kind: 'ServiceAccount',
  metadata: { name: 'spark', annotations: { 'eks.amazonaws.com/role-arn': 'arn' } },
};
const onDemand = (more) =>
  written({
    executor: more,
    sparkConf: {
      'spark.kubernetes.executor.volumes.persistentVolumeClaim.spark-local-dir-1.mount.path': '/data',
      'spark.kubernetes.executor.volumes.persistentVolumeClaim.spark-local-dir-1.options.claimName': 'OnDemand',
    },
  });
const stagedOn = (volume) => {
  const mounted = { volumeMounts: [{ name: 'shared', mountPath: '/shared' }] };
  const hadoopConf = { 'fs.s3a.committer.name': 'directory', 'fs.s3a.committer.staging.tmp.path': '/shared/tmp' };
  return written({
    sparkConf: BINDING,
    hadoopConf,
    volumes: [{ name: 'shared', ...volume }],
    driver: mounted,
    executor: mounted,
  });
};

const CASES = {
  'invalid-prop': [
    [
      job({ executor: { memory: '4g' } }),
      job({ executors: {} }),
      job({ name: 'My_Job' }),
      job({ labels: { constructor: 'a' } }),
      job({ timeZone: 'UTC' }),
      job({ storage: [new AlluxioStorage({ zookeeper: [] })] }),
      job({ committer: Committer.directory({}) }),
      on('4.2.1', { storage: [new GcsStorage({ endpoint: 'http://gcs' })] }),
    ],
    [job({ arguments: [1, true], executor: { cpuRequest: '500m' }, labels: { tier: 2 }, historyServer: undefined })],
  ],
  'duplicate-object': [
    [
      (chart) => [job()(chart), object(chart, 'ServiceAccount', 'job')],
      (chart) => [job()(chart), job()(new Chart(chart.node.root, 'other', { namespace: 'spark' }))],
    ],
    [(chart) => [job()(chart), object(chart, 'ConfigMap', 'job')]],
  ],
  'unresolved-output': [[job({ arguments: [createToken({})] })], [job({ arguments: ['__spark_token__'] })]],
  'jar-mismatch': [
    [
      (chart) => built(chart, { sparkVersion: '4.0.2', packages: ['org.apache.hadoop:hadoop-aws:3.3.4'] }),
      conf({ 'spark.jars.packages': 'org.apache.hadoop:hadoop-azure:3.3.6' }),
      (chart) => built(chart, { packages: ['io.delta:delta-spark_2.12:3.2.0'] }),
      (chart) => built(chart, { packages: ['org.apache.iceberg:iceberg-spark-runtime-4.0_2.13:1.10.0'] }),
      job({ jars: ['/opt/lib/spark-avro_2.13-3.5.1.jar'] }),
    ],
    [
      (chart) =>
        built(chart, {
          packages: [
            'org.apache.hadoop:hadoop-aws:3.4.2',
            'org.apache.spark:spark-avro_2.13:4.1.1',
            'org.postgresql:postgresql:42.7.4',
          ],
        }),
    ],
  ],
  'sdk-mismatch': [
    [(chart) => built(chart, { packages: ['software.amazon.awssdk:bundle:2.31.0'] })],
    [(chart) => built(chart, { packages: ['software.amazon.awssdk:bundle:2.29.52'] })],
  ],
  'connector-unavailable': [
    [(chart) => built(chart, { connectors: ['swift'] })],
    [(chart) => built(chart, { sparkVersion: '3.5.10', connectors: ['swift'] })],
  ],
  'image-read-too-early': [
    [job((chart) => [built(chart)].map((image) => image.reference && { image })[0])],
    [
      job(
        (chart) => [built(chart, { connectors: ['s3'], python: true })].map((image) => image.reference && { image })[0],
      ),
    ],
  ],
  'pod-identity-unsupported': [['3.5.10'], ['4.0.2']].map(([version]) => [
    on(version, (chart) => ({ storage: [new S3Storage({ credentials: S3Credentials.podIdentity(chart, 'Id') })] })),
  ]),
  'chained-roles': [
    [job((chart) => ({ storage: [new S3Storage({ credentials: assumed(chart, 'B', assumed(chart, 'A')) })] }))],
    [job((chart) => ({ storage: [new S3Storage({ credentials: assumed(chart, 'B', irsa(chart, 'a')) })] }))],
  ],
  'azure-identity-unsupported': ['3.5.10', '4.1.4'].map((version) => [
    on(version, {
      storage: [new AzureStorage({ account: 'lake', credentials: { type: 'workloadIdentity', clientId: 'a' } })],
    }),
  ]),
  'azure-client-id-missing': [undefined, 'annotated'].map((serviceAccount) => [
    job({ serviceAccount, storage: [new AzureStorage({ account: 'lake' })] }),
  ]),
  'sts-unreachable': [
    [roleAt('4.0.2', 'http://minio:9000'), roleAt('4.3.0', 'https://minio:9000', (chart) => [onIrsa(chart)])],
    [
      roleAt('3.5.10', 'http://minio:9000', (chart) => [onIrsa(chart)]),
      roleAt('4.0.2', 'https://minio:9000'),
      roleAt('4.1.4', 'http://minio:9000'),
      roleAt('4.3.0', 'https://minio.example.com', (chart) => [onIrsa(chart)]),
    ],
  ],
  'log-identity': [
    [loggingAs(declared, 'reader')],
    [loggingAs(declared, 'server'), loggingAs(built, 'reader'), loggingAs(declared, 'reader', ['lake'])],
  ],
  'warehouse-not-shared': [
    [job({ warehouse: '/tmp/tables' })],
    [job({ warehouse: '/mnt/tables', mounts: { '/mnt': { claim: 'shared' } } }), elsewhere('4.1.4')],
  ],
  'overwrite-renames': [[elsewhere('4.0.2', lagging)], [elsewhere('4.1.4', lagging), on('4.0.2', lagging)]],
  'wasb-without-key': [undefined, { type: 'sharedKey', key: secret }].map((credentials) => [
    history({
      storage: [new AzureStorage({ account: 'lake', credentials })],
      logDirectory: 'wasbs://logs@lake.blob.core.windows.net/events',
    }),
  ]),
  'committer-unsupported': [
    [
      job({ storage: [new GcsStorage()], committer: Committer.magic() }),
      job({ committer: Committer.manifest() }),
      on('3.5.10', { storage: [new GcsStorage()], committer: Committer.manifest() }),
      store({ eventuallyConsistent: true }),
      elsewhere('3.5.10', () => ({ storage: [new S3Storage({ concurrentWriters: true })] })),
      on('4.2.0', { storage: [new GcsStorage()], committer: Committer.manifest() }),
    ],
    [
      on('3.5.10', { storage: [new S3Storage({ concurrentWriters: true })] }),
      on('4.2.1', { storage: [new GcsStorage()], committer: Committer.manifest() }),
      job({ storage: [new S3Storage(), new GcsStorage()], committer: Committer.magic() }),
      job((chart) => ({
        storage: [new S3Storage({ eventuallyConsistent: true })],
        committer: Committer.directory({ staging: staging(chart) }),
      })),
      store({ concurrentWriters: true }),
    ],
  ],
  'overwrite-needs-file-committer': [
    [elsewhere('4.1.4', (chart) => ({ ...lagging(chart), overwritePartitions: true }))],
    [
      job((chart) => ({ ...lagging(chart), overwritePartitions: true })),
      job({ overwritePartitions: true, committer: Committer.magic() }),
      elsewhere('4.1.4', () => ({ overwritePartitions: true })),
      elsewhere('4.0.2', () => ({ overwritePartitions: true, committer: Committer.magic() })),
    ],
  ],
  'store-overlap': [
    [
      job({ storage: [new S3Storage({ buckets: ['a', 'b'] }), new S3Storage({ buckets: ['b'] })] }),
      job({ storage: [new S3Storage(), new S3Storage()] }),
    ],
    [job({ storage: [new S3Storage({ buckets: ['a'] }), new S3Storage({ buckets: ['a.b'] }), new S3Storage()] })],
  ],
  'store-not-listed': [
    [job({ arguments: ['--in=gs://raw/a'] }), job({ storage: [], committer: Committer.magic() })],
    [job({ arguments: ['s3a://raw/a', 'https://example.com', 'jdbc:postgresql://db/x'] })],
  ],
  'unused-defaults': [
    [(chart) => [job()(chart), new SparkDefaults(chart, 'Late', {})]],
    [(chart) => [new SparkDefaults(chart, 'Early', {}), job()(chart)]],
  ],
  'conf-clash': [
    [
      conf({ 'spark.executor.memory': '2g' }, { executor: { memory: Size.gibibytes(4) } }),
      conf({ 'spark.hadoop.a': 1 }, { hadoopConf: { a: 2 } }),
      hadoop({ 'fs.s3a.endpoint.region': 'b' }, { storage: [new S3Storage({ region: 'a' })] }),
    ],
    [conf({ 'spark.executor.memory': '2g' }), conf({ 'spark.executor.cores': 2 }, { executor: { cores: 2 } })],
  ],
  'identity-clash': ['b', 'a'].map((other) => [
    job((chart) => {
      const [first, second] = [irsa(chart, 'a'), other === 'a' ? undefined : irsa(chart, other)];
      return {
        storage: [
          new S3Storage({ credentials: first }),
          new S3Storage({ buckets: ['x'], credentials: second ?? first }),
        ],
      };
    }),
  ]),
  'account-not-annotated': [{}, { 'eks.amazonaws.com/role-arn': 'arn:aws:iam::1:role/a' }].map((annotations) => [
    job((chart) => ({
      storage: [new S3Storage({ credentials: irsa(chart, 'a') })],
      serviceAccount: object(chart, 'ServiceAccount', '', { metadata: { name: 'mine', annotations } }),
    })),
  ]),
  'submitter-cannot-honour': [
    [
      job({ submitter: Submitter.apache(), schedule: '@daily' }),
      job({ submitter: Submitter.apache(), suspend: true }),
      job({ schedule: '@daily', failedRunHistoryLimit: 0 }),
    ],
    [
      job({ submitter: Submitter.apache(), suspend: false, retries: 2 }),
      job({ submitter: plain, schedule: '@daily', failedRunHistoryLimit: 0 }),
    ],
  ],
  'namespace-not-watched': [['default'], ['default', 'spark']].map((watchedNamespaces) => [
    job({ submitter: Submitter.kubeflow({ watchedNamespaces }) }),
  ]),
  'other-namespace': ['other', 'spark'].map((namespace) => [
    job((chart) => ({
      serviceAccount: object(new Chart(chart.node.root, 'other', { namespace }), 'ServiceAccount', 'spark'),
    })),
    job((chart) => ({
      env: { KEY: { secret: object(new Chart(chart.node.root, 'other', { namespace }), 'Secret', 'keys'), key: 'a' } },
    })),
  ]),
  'clean-up-reruns': [
    [job({ cleanUpAfter: Duration.hours(1) })],
    [
      job({ cleanUpAfter: Duration.hours(1), schedule: '@daily' }),
      job({ cleanUpAfter: Duration.hours(1), submitter: Submitter.apache() }),
    ],
  ],
  'ingress-prefix': ['traefik', 'nginx'].map((className) => [
    history({ ingress: { host: 'a.example.com', path: '/history', className } }),
  ]),
  'server-not-in-image': [
    [
      (chart) => new lib.SparkConnectServer(chart, 'S', { image: built(chart, { sparkVersion: '3.5.7' }) }),
      (chart) => new lib.ThriftServer(chart, 'S', { image: built(chart, { hadoopVersion: '3.4.1' }) }),
    ],
    [
      (chart) =>
        new lib.SparkConnectServer(chart, 'S', {
          image: built(chart, { sparkVersion: '3.5.7', packages: ['org.apache.spark:spark-connect_2.12:3.5.7'] }),
        }),
    ],
  ],
  'partial-committer': [
    [
      written({ hadoopConf: { 'fs.s3a.committer.name': 'magic' } }),
      written({ sparkConf: { ...BINDING, 'spark.sql.parquet.output.committer.class': undefined } }),
      hadoop({ 'fs.s3a.committer.magic.enabled': false }),
    ],
    [
      written({ sparkConf: BINDING, hadoopConf: { 'fs.s3a.committer.name': 'magic' } }),
      written({ sparkVersion: '4.1.4', image: 'mine', hadoopConf: { 'fs.s3a.committer.name': 'magic' } }),
    ],
  ],
  'binding-not-in-image': [[[]], [['s3']]].map(([connectors]) => [
    job((chart) => ({ image: declared(chart, { connectors }), storage: [], sparkConf: BINDING })),
  ]),
  'staging-not-shared': [
    [
      hadoop({ 'fs.s3a.committer.name': 'directory' }),
      hadoop({ 'fs.s3a.bucket.lake.committer.name': 'partitioned' }),
      stagedOn({ emptyDir: {} }),
    ],
    [
      job((chart) => ({ committer: Committer.directory({ staging: staging(chart) }) })),
      stagedOn({ persistentVolumeClaim: { claimName: 'nfs' } }),
      hadoop({ 'fs.s3a.committer.name': 'directory', 'fs.defaultFS': 'hdfs://nn:8020' }),
    ],
  ],
  'staging-file-system': ['hdfs://nn:8020', 'file:///'].map((fs) => [
    job((chart) => ({
      committer: Committer.directory({ staging: staging(chart) }),
      hadoopConf: { 'fs.defaultFS': fs },
    })),
  ]),
  'dynamic-overwrite': [
    [
      conf({ ...BINDING, ...DYNAMIC }),
      elsewhere('4.1.4', (chart) => ({ ...lagging(chart), sparkConf: DYNAMIC })),
      ...['3.3.4', '3.4.4', '3.5.8', '4.0.2'].map((sparkVersion) =>
        written({ sparkVersion, sparkConf: { ...BINDING, ...DYNAMIC } }),
      ),
    ],
    [
      conf(DYNAMIC),
      elsewhere('4.0.2', () => ({ sparkConf: DYNAMIC })),
      written({ sparkVersion: '3.5.10', sparkConf: { ...BINDING, ...DYNAMIC } }),
    ],
  ],
  'file-committer-on-s3': [
    [job({ committer: Committer.file() }), written({ arguments: ['s3a://lake/out'] }), elsewhere('3.5.10')],
    [job({ storage: [], committer: Committer.file() }), written({ mainApplicationFile: 's3a://lake/job.py' })],
  ],
  'file-committer-v2': [2, 1].map((version) => [job({ storage: [], committer: Committer.file({ version }) })]),
  'misspelt-key': [
    [
      ...[
        'spark.exectuor.memory',
        'spark.sql.shuffle.partition',
        'spark.executor.memoryoverhead',
        'spark.dynamicAllocation.max.executors',
        'spark.kubernetes.executor.memory',
        'spark.executor.request.cores',
        'spark.kubernetes.driver.labels.team',
        'spark.hadop.fs.s3a.endpoint',
        'sparks.executor.cores',
      ].map((key) => conf({ [key]: '1' })),
      ...[
        'fs.s3a.committer.tmp.path',
        'fs.s3a.path.style.acess',
        'fs.s3a.bucket.lake.endpiont',
        'fs.s3a.region',
        'fs.s3a.pathStyleAccess',
      ].map((key) => hadoop({ [key]: '1' })),
    ],
    [
      conf(
        Object.fromEntries(
          [
            'spark.myapp.name',
            'spark.acme.enabled',
            'spark.rapids.sql.enabled',
            'spark.sql.catalog.lake.type',
            'spark.databricks.delta.schema.autoMerge.enabled',
            'spark.comet.enabled',
            'spark.kubernetes.executor.label.team',
            'spark.executorEnv.MODE',
            'spark.sql.iceberg.vectorization.enabled',
            'spark.celeborn.master.endpoints',
            'spark.openlineage.namespace',
            'spark.app.owner',
            'spark.app.mode',
            'spark.nlp.enabled',
          ].map((key) => [key, 'x']),
        ),
      ),
      hadoop({
        'fs.s3a.bucket.my.lake.connection.maximum': 200,
        'fs.s3a.acme.signer': 'x',
        'mapreduce.outputcommitter.factory.scheme.s3': 'x',
        'fs.s3.impl': 'org.apache.hadoop.fs.s3a.S3AFileSystem',
        'hive.exec.dynamic.partition': true,
        'fs.oss.endpoint': 'oss.example.com',
      }),
    ],
  ],
  'misplaced-key': [
    [
      hadoop({ 'spark.hadoop.x': 1 }),
      conf({ 'fs.s3a.endpoint': 'x' }),
      conf({ 'spark.fs.s3a.endpoint': 'x' }),
      hadoop(BINDING),
    ],
    [hadoop({ 'spark.acme.mode': 1 }), conf({ 'spark.hadoop.x': 1 })],
  ],
  'dropped-key': [[conf({ 'acme.mode': 1 })], [conf({ 'spark.acme.mode': 1 })]],
  'key-not-in-release': ['3.5.10', '4.1.4'].map((version) => [
    on(version, { hadoopConf: { 'fs.s3a.create.conditional.enabled': false } }),
  ]),
  'removed-key': [false, true].map((value) => [conf({ 'spark.sql.fromJsonForceNullableSchema': value })]),
  'not-on-kubernetes': [[conf({ 'spark.yarn.queue': 'a' })], [conf({ 'spark.yarnball.queue': 'a' })]],
  'wrong-value': [
    [
      conf({ 'spark.executor.memory': '4Gi' }),
      conf({ 'spark.driver.memory': '1.5g' }),
      conf({ 'spark.sql.adaptive.enabled': 'yes' }),
      conf({ 'spark.executor.cores': '500m' }),
      conf({ 'spark.network.timeout': '2 minutes' }),
      conf({ 'spark.sql.ansi.enabled': '' }),
      hadoop({ 'fs.s3a.committer.name': 'magick' }),
      on('3.5.10', { hadoopConf: { 'fs.s3a.connection.timeout': '60s' } }),
    ],
    [
      conf({
        'spark.executor.memory': '4GB',
        'spark.sql.adaptive.enabled': 'True',
        'spark.sql.autoBroadcastJoinThreshold': -1,
        'spark.network.timeout': 300,
        'spark.memory.fraction': '.8',
      }),
      hadoop({ 'fs.s3a.connection.timeout': '60s' }),
    ],
  ],
  'ignored-value': ['yes', 'TRUE'].map((value) => [hadoop({ 'fs.s3a.path.style.access': value })]),
  'reserved-key': [
    [
      conf({ 'spark.master': 'yarn' }),
      conf({ 'spark.kubernetes.namespace': 'other' }),
      conf({ 'spark.driver.host': 'x' }, { submitter: plain }),
      written({ sparkConf: { 'spark.kubernetes.container.image': 'x' } }),
    ],
    [conf({ 'spark.kubernetes.namespace': 'spark', 'spark.kubernetes.container.image.pullPolicy': 'Always' })],
  ],
  'driver-key-ignored': [plain, undefined].map((submitter) => [
    conf({ 'spark.kubernetes.driver.label.team': 'a' }, { submitter }),
  ]),
  'secret-in-plain-text': [
    [
      hadoop({ 'fs.s3a.secret.key': 'hunter2' }),
      hadoop({ 'fs.azure.account.key.lake.dfs.core.windows.net': 'hunter2' }),
      job({ executor: { env: { AWS_SECRET_ACCESS_KEY: 'hunter2' } } }),
      job({ arguments: ['s3a://id:hunter2@lake/x'] }),
      conf({ 'spark.sql.catalog.db.password': 'hunter2' }),
      hadoop({ 'fs.s3a.encryption.algorithm': 'SSE-C', 'fs.s3a.encryption.key': 'hunter2' }),
    ],
    [
      hadoop({ 'fs.s3a.secret.key': '${env.KEY}' }, { env: { KEY: secret, PASSWORD_FILE: '/etc/db' } }),
      conf({ 'spark.kubernetes.driver.secretKeyRef.DB_PASSWORD': 'db:password' }),
    ],
  ],
  'possible-secret': [
    [
      job({ env: { API_TOKEN: 'hunter2' } }),
      job({ arguments: ['--password', 'hunter2'] }),
      job({ arguments: ['jdbc:mysql://db/x?password=hunter2'] }),
    ],
    [job({ env: { TOKENIZER: 'bert' }, arguments: ['--token-column', 'word'] })],
  ],
  'provider-not-in-sdk': [
    [
      hadoop({ 'fs.s3a.aws.credentials.provider': 'com.amazonaws.auth.WebIdentityTokenCredentialsProvider' }),
      on('3.5.10', {
        hadoopConf: {
          'fs.s3a.aws.credentials.provider': 'software.amazon.awssdk.auth.credentials.DefaultCredentialsProvider',
        },
      }),
    ],
    [hadoop({ 'fs.s3a.aws.credentials.provider': 'com.amazonaws.auth.InstanceProfileCredentialsProvider' })],
  ],
  'irsa-not-used': [
    {},
    { 'fs.s3a.aws.credentials.provider': 'com.amazonaws.auth.WebIdentityTokenCredentialsProvider' },
  ].map((hadoopConf) => [written({ mainApplicationFile: 's3a://lake/job.py', hadoopConf }, irsaAccount)]),
  'driver-only-variable': [{ driver: { env: { KEY: secret } } }, { env: { KEY: secret } }].map((props) => [
    hadoop({ 'fs.s3a.secret.key': '${env.KEY}' }, props),
  ]),
  'driver-only-aws-setting': [{}, { envFrom: [{ configMap: 'aws' }] }].map((executor) => [
    job({ driver: { env: { AWS_REGION: 'eu-west-1' } }, executor }),
  ]),
  'wrong-substitution': ['${env:KEY}', '${env.KEY}'].map((value) => [hadoop({ 'fs.s3a.access.key': value })]),
  'loopback-address': [
    [store({ endpoint: 'http://localhost:9000' }), hadoop({ 'hive.metastore.uris': 'thrift://127.0.0.1:9083' })],
    [
      job({
        storage: [new S3Storage({ endpoint: 'http://localhost:9000' })],
        podTemplate: { spec: { containers: [{ name: 'proxy', image: 'proxy' }] } },
      }),
    ],
  ],
  'virtual-host-addressing': [
    [
      store({ endpoint: 'http://minio.storage.svc:9000', pathStyle: false }),
      written({ hadoopConf: { 'fs.s3a.endpoint': 'minio:9000' } }),
    ],
    [store({ endpoint: 'http://minio:9000' }), store({ endpoint: 's3.fr-par.scw.cloud', pathStyle: false })],
  ],
  'reserved-region': ['auto', 'fr-par'].map((region) => [store({ region })]),
  'alluxio-zookeeper': [
    [hadoop({ 'alluxio.zookeeper.enabled': true })],
    [job({ storage: [new AlluxioStorage({ zookeeper: ['zk1:2181'] })] })],
  ],
  'too-little-memory': [
    [conf({ 'spark.executor.memory': '256m' }), job({ driver: { memory: Size.mebibytes(400) } })],
    [job({ driver: { memory: Size.mebibytes(512) } })],
  ],
  'wrong-cpu': [
    [
      job({ driver: { cpuLimit: 1 }, executor: { cores: 2, cpuLimit: 1 } }),
      conf({ 'spark.kubernetes.executor.request.cores': 'two' }),
    ],
    [job({ driver: { cpuLimit: 1 }, executor: { cores: 2, cpuRequest: 0.5, cpuLimit: 1 } })],
  ],
  'cpu-limit-on-one-role': [
    [job({ driver: { cpuLimit: 1 } })],
    [job({ driver: { cpuLimit: 1 }, executor: { cpuLimit: 1 } })],
  ],
  'conf-contradiction': [
    [
      conf({ 'spark.task.cpus': 2 }),
      conf({ 'spark.memory.offHeap.enabled': true }),
      conf({ 'spark.executor.heartbeatInterval': '5m' }),
      conf({ 'spark.driver.extraJavaOptions': '-Xmx2g' }),
      conf({ 'spark.executor.resource.gpu.amount': 1 }),
      job({ executor: { instances: 0 } }),
      job({ executor: { dynamicAllocation: { min: 3, max: 2 } } }),
      on('3.3.4', { sparkConf: { 'spark.dynamicAllocation.enabled': true } }),
    ],
    [
      conf(
        {
          'spark.task.cpus': 2,
          'spark.executor.heartbeatInterval': '5m',
          'spark.network.timeout': '600s',
          'spark.dynamicAllocation.enabled': true,
        },
        { executor: { cores: 2, instances: 0 } },
      ),
    ],
  ],
  'no-shuffle-service': [true, false].map((value) => [conf({ 'spark.shuffle.service.enabled': value })]),
  'missing-connector': [
    [
      job((chart) => ({ image: declared(chart, { connectors: [] }) })),
      (chart) =>
        history({ image: declared(chart), logDirectory: 'wasbs://logs@lake.blob.core.windows.net/events' })(chart),
      job((chart) => ({ image: declared(chart), arguments: ['gs://raw/a'] })),
    ],
    [
      job((chart) => ({
        image: declared(chart, { connectors: ['s3', 'gcs'] }),
        storage: [new GcsStorage()],
        arguments: ['gs://raw/a'],
      })),
    ],
  ],
  'no-file-system': [
    [
      history({ logDirectory: 'adl://lake/events' }),
      history({ logDirectory: 'oss://lake/events' }),
      job({ arguments: ['s3n://lake/a'] }),
      written({ arguments: ['s3://lake/a'] }),
      on('4.2.1', { mainApplicationFile: 'wasbs://a@lake.blob.core.windows.net/job.py' }),
      job({
        storage: [
          new lib.SwiftStorage({ authUrl: 'https://keystone/v2.0', tenant: 'a', username: 'a', password: secret }),
        ],
      }),
    ],
    [
      history({ logDirectory: 'oss://lake/events', storage: [new lib.HadoopStorage({ scheme: 'oss' })] }),
      job({ arguments: ['kafka://broker:9092', 'hdfs://nn/a', 's3://lake/a'] }),
    ],
  ],
  'fetched-by-operator': [undefined, plain].map((submitter) => [
    job({ submitter, jars: ['s3a://lake/lib.jar'] }),
    conf({ 'spark.submit.pyFiles': 's3a://lake/lib.zip' }, { submitter }),
  ]),
  'downloads-at-run-time': [
    [conf({ 'spark.jars.packages': 'org.postgresql:postgresql:42.7.4' })],
    [conf({ 'spark.jars': 'local:///opt/lib/postgresql-42.7.4.jar' })],
  ],
  'file-not-local': [
    [written({ mainApplicationFile: '/opt/job.py' }), job({ mainApplicationFile: 'file:///opt/job.py' })],
    [job({ mainApplicationFile: '/opt/job.py' })],
  ],
  'file-not-in-image': ['row.py', 'rows.py'].map((name) => [
    job((chart) => ({
      image: built(chart, { files: [`${__dirname}/../support/programs/rows.py`] }),
      mainApplicationFile: `/opt/spark/app/${name}`,
    })),
  ]),
  'wrong-program': [
    [
      job({ type: 'Java' }),
      job({ mainApplicationFile: '/job.jar' }),
      job({ mainApplicationFile: 'local://opt/job.py' }),
      job((chart) => ({ image: declared(chart, { python: false }) })),
    ],
    [
      job({ mainApplicationFile: '/job.jar', mainClass: 'a.B', type: 'Java' }),
      job({ mainApplicationFile: 's3a://lake/job.jar', submitter: plain }),
    ],
  ],
  'image-gone': ['gcr.io/spark-operator/spark:v3.1.1', 'example.com/spark-operator/spark:v3.1.1'].map((image) => [
    written({ image }),
  ]),
  'image-version': ['apache/spark:4.0.1', 'apache/spark:3.5.1-python3'].map((image) => [written({ image })]),
  'log-not-shared': [[], [new lib.VolumeStorage({ claim: 'logs', path: '/mnt/logs' })]].map((storage) => [
    history({ storage, logDirectory: '/mnt/logs/events' }),
  ]),
  'event-log': [
    [
      history({ logDirectory: 's3a://lake' }),
      conf({ 'spark.eventLog.enabled': true }),
      conf({ 'spark.eventLog.dir': 's3a://lake/events' }),
    ],
    [conf({ 'spark.eventLog.enabled': true, 'spark.eventLog.dir': 's3a://lake/events' })],
  ],
  'unknown-field': [
    [
      template({ env: [] }),
      template({ nodeSelecter: {} }),
      template({ securityContext: { readOnlyRootFilesystem: true } }),
      job({ podTemplate: { containers: [] } }),
      scheduled({ sparkConf: {} }),
      written({ drivers: {} }),
      patched(JsonPatch.add('/spec/driver/memmory', '1g')),
    ],
    [
      template({ hostAliases: [{ ip: '10.0.0.1', hostnames: ['db'] }] }),
      patched(JsonPatch.add('/spec/batchScheduler', 'volcano')),
    ],
  ],
  'unrecognized-field': [[template({ workloadRef: {} })], [template({ runtimeClassName: 'gvisor' })]],
  'missing-field': [
    [written({ sparkVersion: undefined }), template({ containers: [{ env: [{ value: 'a' }] }] })],
    [written(), template({ containers: [{ env: [{ name: 'A' }] }] })],
  ],
  'wrong-field-type': [
    [
      template({ containers: [{ resources: { requests: { requests: { cpu: 1 } } } }] }),
      template({ containers: [{ env: [{ name: 'A', value: 1 }] }] }),
      job({ tolerations: [{ tolerationSeconds: '5' }] }),
      written({ type: 'python' }),
      patched(JsonPatch.add('/spec/template/spec/tolerations', {}), { submitter: plain }),
    ],
    [
      template({ containers: [{ resources: { limits: { 'nvidia.com/gpu': 1, 'ephemeral-storage': '2Gi' } } }] }),
      patched(JsonPatch.add('/spec/template/spec/tolerations', []), { submitter: plain }),
      patched(JsonPatch.add('/spec/proxyUser', 'a'), { submitter: Submitter.apache() }),
    ],
  ],
  'unquoted-value': [64, '64'].map((value) => [written({ sparkConf: { 'spark.sql.shuffle.partitions': value } })]),
  'mount-without-volume': [[], [{ name: 'data', emptyDir: {} }]].map((volumes) => [
    template({ volumes, containers: [{ volumeMounts: [{ name: 'data', mountPath: '/data' }] }] }),
  ]),
  'claim-not-shareable': [
    [
      job((chart) => ({
        committer: Committer.directory({
          staging: lib.StagingVolume.fromClaim(chart, 'S', claim(chart, 'ReadWriteOnce')),
        }),
      })),
      job((chart) => ({ executor: { mounts: { '/data': { claim: claim(chart, 'ReadWriteOnce').name } } } })),
    ],
    [
      job((chart) => ({ mounts: { '/data': { claim: claim(chart, 'ReadWriteMany') } } })),
      job((chart) => ({ driver: { mounts: { '/data': { claim: claim(chart, 'ReadWriteOnce') } } } })),
    ],
  ],
  'template-field-overwritten': ['memory', 'ephemeral-storage'].map((name) => [
    template({ containers: [{ resources: { requests: { [name]: '2Gi' } } }] }),
  ]),
  'non-numeric-user': [undefined, 185].map((runAsUser) => [
    written({ driver: { securityContext: { runAsNonRoot: true, runAsUser } } }),
  ]),
  'read-only-tmp': ['/data', '/tmp'].map((mountPath) => [
    written({
      volumes: [{ name: 'a', emptyDir: {} }],
      driver: { securityContext: { readOnlyRootFilesystem: true }, volumeMounts: [{ name: 'a', mountPath }] },
    }),
  ]),
  'volume-owned-by-root': [[onDemand({})], [onDemand({ podSecurityContext: { fsGroup: 185 } })]],
  'wrong-name': [
    [
      job({ name: 'a'.repeat(44), schedule: '@daily' }),
      job({ name: 'a'.repeat(53), schedule: '@daily', submitter: plain }),
      job({ name: 'a'.repeat(63), runId: '2', submitter: plain }),
    ],
    [job({ name: 'a'.repeat(43), schedule: '@daily' }), job({ name: 'a'.repeat(63) })],
  ],
  'wrong-schedule': [
    [
      ...['0 0 3 * * *', '60 * * * *', '0 3 * * 7', '0 0 30 2 *', '*/0 * * * *', 'daily', '0 3 L * *'].map((schedule) =>
        job({ schedule }),
      ),
      job({ schedule: 'TZ=UTC 0 3 * * *', submitter: plain }),
      patched(JsonPatch.replace('/spec/schedule', '* * *'), { schedule: '@daily', submitter: plain }),
    ],
    [
      '*/15 0-6,22 ? JAN-mar MON-FRI',
      ' 0  3 29 2 * ',
      '@every 1h30m',
      'CRON_TZ=Asia/Kolkata 5/10 * * * *',
      '0 0 30 2 1',
    ].map((schedule) => job({ schedule })),
  ],
  'wrong-time-zone': [
    ['Europe/Pariss', 'europe/paris', 'PST', '+01:00'],
    ['UTC', 'Europe/Kyiv', 'US/Pacific', 'Etc/GMT+5', 'America/Port-au-Prince'],
  ].map((zones) => zones.map((timeZone) => job({ schedule: '@daily', timeZone }))),
  'wrong-concurrency-policy': ['forbid', 'Forbid'].map((concurrencyPolicy) => [scheduled({ concurrencyPolicy })]),
  'spark-too-old': ['3.5.10', '4.0.2'].map((version) => [on(version, { submitter: Submitter.apache() })]),
  'retries-nothing': [undefined, 3].map((onFailureRetries) => [
    written({ restartPolicy: { type: 'OnFailure', onFailureRetries } }),
  ]),
  'default-service-account': [undefined, 'spark'].map((serviceAccount) => [written({ driver: { serviceAccount } })]),
  'role-lacks-deletecollection': [
    [written({}, ...role('create', 'delete'))],
    [written({}, ...role('create', 'deletecollection')), written({}, ...role('*'))],
  ],
  'two-node-selectors': [{ a: 'b' }, undefined].map((nodeSelector) => [
    written({ nodeSelector, driver: { nodeSelector: { a: 'b' } } }),
  ]),
};

const problemsOf = (subject) =>
  subject.manifest ? checkManifest(subject.manifest, subject.neighbours) : findings(subject);

test('every check has cases', () => {
  expect(Object.keys(CASES).sort()).toEqual([...rules.keys()].sort());
});

describe.each(Object.entries(CASES))('%s', (id, [mistakes, nearCases]) => {
  test.each(mistakes.map((subject, index) => [index, subject]))('is raised by mistake %i', (_, subject) => {
    const problems = problemsOf(subject);
    expect(problems.map((problem) => problem.id)).toContain(id);
    expect(JSON.stringify(problems)).not.toContain('hunter2');
    for (const { why, fix } of problems) expect(why + fix).not.toMatch(/(?<!\$)\{\w+\}|undefined/);
  });

  test.each(nearCases.map((subject, index) => [index, subject]))('near case %i raises nothing', (_, subject) => {
    expect(problemsOf(subject)).toEqual([]);
  });
});
