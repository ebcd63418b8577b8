// One mistake for each rule, as a user would make it. docs/checks.md shows these, and unit/rules.test.ts runs them.
import { join } from 'node:path';
import * as cdk8s from 'cdk8s';
import { load } from 'js-yaml';
import * as lib from '../../lib';
import { check } from '../../lib/checks/check';
import { findingsOf } from '../../lib/constructs/inspection';
import { checkManifest } from '../../lib/manifests/check';
import { neighboursIn } from '../../lib/manifests/neighbours';
import type { Facts, Fields, Finding } from '../../lib/model';
import { stage, usage } from './usage';

/** The docs show the first three as code. `when` describes the others in words. */
interface Example {
  /** More props of a job. */
  readonly props?: string;
  readonly program?: string;
  /** More of a Kubeflow job's spec, in YAML. */
  readonly spec?: string;
  readonly when?: string;
  readonly hidden?: string;
  readonly facts?: Facts;
  /** A job, and the objects beside it. */
  readonly file?: readonly Fields[];
}

const written = (spec: object) => ({
  apiVersion: 'sparkoperator.k8s.io/v1beta2',
  kind: 'SparkApplication',
  metadata: { name: 'job' },
  spec: {
    type: 'Python',
    sparkVersion: '3.5.5',
    image: 'example/spark:1',
    mainApplicationFile: 'local:///job.py',
    driver: { serviceAccount: 'spark' },
    executor: {},
    ...spec,
  },
});

const BIG_POD = { role: 'driver', count: 1, requests: { cpu: 4 }, limits: {} } as const;

export const EXAMPLES: Readonly<Record<string, Example>> = {
  'accelerator-cannot-honour': {
    props: `accelerator: 'comet',
encrypt: true,`,
  },
  'account-not-annotated': {
    props: `serviceAccount: 'spark',
storage: [new S3Storage({ credentials: S3Credentials.irsa(chart, 'Role', { roleArn: 'arn:aws:iam::1:role/a' }) })],`,
  },
  'alluxio-zookeeper': { props: "hadoopConf: { 'alluxio.zookeeper.enabled': true }," },
  'azure-client-id-missing': {
    props: "storage: [new AzureStorage({ account: 'lake', credentials: { type: 'workloadIdentity' } })],",
  },
  'azure-identity-unsupported': {
    props: `image: new SparkImage(chart, 'Spark', { repository: 'example/spark', sparkVersion: '3.5.10' }),
storage: [new AzureStorage({ account: 'lake', credentials: { type: 'workloadIdentity', clientId: 'id' } })],`,
  },
  'binding-not-in-image': {
    props: `storage: [],
sparkConf: { 'spark.sql.sources.commitProtocolClass': 'org.apache.spark.internal.io.cloud.PathOutputCommitProtocol' },`,
  },
  'catalog-clash': {
    props: "catalogs: [Catalog.delta(), Catalog.icebergRest('spark_catalog', { uri: 'https://catalog.example.com' })],",
  },
  'catalog-store-unsafe': {
    props: `catalogs: [Catalog.delta()],
storage: [new S3Storage({ eventuallyConsistent: true })],`,
  },
  'catalog-without-store': {
    props: `storage: [],
catalogs: [Catalog.icebergRest('lake', { uri: 'https://catalog.example.com' })],`,
  },
  'chained-roles': {
    program: `const source = S3Credentials.assumeRole(chart, 'First', { roleArn: 'arn:aws:iam::1:role/a' });
const credentials = S3Credentials.assumeRole(chart, 'Second', { roleArn: 'arn:aws:iam::1:role/b', source });
new SparkApplication(chart, 'Job', { image, mainApplicationFile: '/opt/spark/app/job.py', storage: [new S3Storage({ credentials })] });`,
  },
  'checkpoint-on-pod-disk': { props: "checkpointLocation: '/tmp/checkpoints'," },
  'claim-not-shareable': {
    props:
      "mounts: { '/data': { claim: new ApiObject(chart, 'Data', { apiVersion: 'v1', kind: 'PersistentVolumeClaim', spec: { accessModes: ['ReadWriteOnce'] } }) } },",
  },
  'class-not-in-image': { props: "sparkConf: { 'spark.sql.extensions': 'io.delta.sql.DeltaSparkSessionExtension' }," },
  'clean-up-reruns': { props: "cleanUpAfter: '1h', // with no schedule and no onDemand" },
  'comet-rows-differ': {
    props: `accelerator: 'comet',
sparkConf: { 'spark.comet.scan.enabled': false },`,
  },
  'committer-unsupported': {
    props: `storage: [new GcsStorage()],
committer: Committer.magic(),`,
  },
  'conf-clash': {
    props: `executor: { memory: '4g' },
sparkConf: { 'spark.executor.memory': '8g' },`,
  },
  'conf-contradiction': {
    props: `executor: { cores: 1 },
sparkConf: { 'spark.task.cpus': 2 },`,
  },
  'connector-unavailable': {
    props: `image: new SparkImage(chart, 'Spark', { repository: 'example/spark', sparkVersion: '4.3.0' }),
catalogs: [Catalog.delta()],`,
  },
  'cpu-limit-on-one-role': {
    when: 'a manifest gives only the driver a `coreLimit`, and its file has a ResourceQuota on `limits.cpu`',
    file: [
      written({ driver: { serviceAccount: 'spark', coreLimit: '1' } }),
      { kind: 'ResourceQuota', spec: { hard: { 'limits.cpu': 8 } } },
    ],
  },
  'default-service-account': {
    spec: `driver:
  cores: 1 # with no serviceAccount`,
  },
  'defaults-too-late': {
    program: `new SparkApplication(chart, 'Job', { image, mainApplicationFile: '/opt/spark/app/job.py' });
new SparkDefaults(chart, 'Defaults', { encrypt: true });`,
  },
  'delta-overlapping-writers': {
    props: `catalogs: [Catalog.delta({ singleWriter: true })],
schedule: '@hourly',
concurrencyPolicy: 'Allow',`,
  },
  'downloads-at-run-time': { props: "sparkConf: { 'spark.jars.packages': 'org.postgresql:postgresql:42.7.4' }," },
  'driver-key-ignored': {
    props: `submitter: Submitter.sparkSubmit(),
sparkConf: { 'spark.kubernetes.driver.label.team': 'data' },`,
  },
  'driver-only-aws-setting': { props: "driver: { env: { AWS_REGION: 'eu-west-1' } }," },
  'driver-only-variable': {
    props: `hadoopConf: { 'fs.s3a.proxy.host': '\${env.PROXY}' },
driver: { env: { PROXY: 'proxy.example.com' } },`,
  },
  'dropped-key': { props: "sparkConf: { 'myapp.mode': 'fast' }," },
  'duplicate-key': {
    spec: `executor:
  env:
    - { name: MODE, value: fast }
    - { name: MODE, value: safe }`,
  },
  'duplicate-object': {
    program: `new SparkApplication(chart, 'Job', { image, mainApplicationFile: '/opt/spark/app/job.py', name: 'orders' });
new SparkApplication(chart, 'Copy', { image, mainApplicationFile: '/opt/spark/app/job.py', name: 'orders' });`,
  },
  'dynamic-overwrite': {
    props: `overwritePartitions: true,
committer: Committer.magic(),
sparkConf: { 'spark.sql.sources.commitProtocolClass': 'org.apache.spark.internal.io.cloud.PathOutputCommitProtocol' },`,
  },
  'edit-not-taken': {
    when: 'you edit the arguments of a `sparkSubmit()` job that has been applied, and run `plan`',
    facts: { change: { name: 'orders', effect: 'is refused', causes: ['arguments'], newRunId: false } },
  },
  'empty-item': {
    spec: `arguments:
  - --day
  -`,
  },
  'event-log': { props: "sparkConf: { 'spark.eventLog.dir': 's3a://lake/events' }," },
  'fetched-by-operator': { spec: 'deps: { jars: [s3a://lake/jars/udfs.jar] }' },
  'comet-overhead': { spec: 'sparkConf: { spark.plugins: org.apache.spark.CometPlugin }' },
  'driver-in-operator': { spec: 'mode: client' },
  'output-on-pod-disk': { props: "arguments: ['--output', 'file:///tmp/orders']," },
  'file-committer-on-s3': { props: 'committer: Committer.file(),' },
  'file-committer-v2': { props: 'committer: Committer.file({ version: 2 }),' },
  'file-not-in-image': {
    when: "the image's `files` has `job.py`, and `mainApplicationFile` is `/opt/spark/app/jobs.py`",
    hidden:
      "image: new SparkImage(chart, 'App', { base: image, files: [job] }), mainApplicationFile: '/opt/spark/app/jobs.py',",
  },
  'file-not-local': { spec: 'mainApplicationFile: /opt/spark/app/job.py' },
  'hidden-by-volume': { props: "mounts: { '/etc': { configMap: 'settings' } }," },
  'iceberg-misses-endpoint': {
    props: `storage: [new S3Storage({ endpoint: 'https://s3.example.com' })],
sparkConf: { 'spark.sql.catalog.lake': 'org.apache.iceberg.spark.SparkCatalog', 'spark.sql.catalog.lake.type': 'rest' },`,
  },
  'identity-clash': {
    props: `storage: [
  new S3Storage({ credentials: S3Credentials.irsa(chart, 'A', { roleArn: 'arn:aws:iam::1:role/a' }) }),
  new S3Storage({ buckets: ['b'], credentials: S3Credentials.irsa(chart, 'B', { roleArn: 'arn:aws:iam::1:role/b' }) }),
],`,
  },
  'ignored-value': { props: "hadoopConf: { 'fs.s3a.path.style.access': 'yes' }," },
  'image-gone': {
    props: "image: SparkImage.fromRegistry(chart, 'Prebuilt', 'bitnami/spark:3.5.1', { sparkVersion: '3.5.1' }),",
  },
  'image-not-pulled': {
    when: "you change a job's code, synthesize, and run `plan` before `build --push`",
    facts: { lack: { kind: 'image', name: 'example/spark:1', builtHere: true } },
  },
  'image-read-too-early': {
    program: `const tag = image.reference;
new SparkApplication(chart, 'Job', { image, mainApplicationFile: '/opt/spark/app/job.py', storage: [new S3Storage()] });`,
  },
  'image-version': {
    props: "image: SparkImage.fromRegistry(chart, 'Prebuilt', 'apache/spark:3.5.10', { sparkVersion: '4.1.4' }),",
  },
  'ingress-prefix': {
    program: `new HistoryServer(chart, 'History', { image, storage: [new S3Storage()], logDirectory: 's3a://lake/events',
  ingress: { host: 'example.com', path: '/history', className: 'traefik', controllerNamespace: 'traefik' } });`,
  },
  'invalid-prop': { props: "executor: { memroy: '4g' }," },
  'irsa-not-used': {
    when: 'a manifest reads `s3a://` with no credentials provider, under a service account that has an IAM role',
    file: [
      written({ arguments: ['s3a://lake/orders'] }),
      { kind: 'ServiceAccount', metadata: { name: 'spark', annotations: { 'eks.amazonaws.com/role-arn': 'arn' } } },
    ],
  },
  'jar-mismatch': {
    program:
      "new SparkImage(chart, 'Spark', { repository: 'example/spark', sparkVersion: '4.1.4', packages: ['org.apache.spark:spark-avro_2.12:3.5.1'] });",
  },
  'job-depends-on-job': {
    program: `const props = { image, storage: [new S3Storage()], mainApplicationFile: '/opt/spark/app/job.py' };
const load = new SparkApplication(chart, 'Load', props);
new SparkApplication(chart, 'Report', props).node.addDependency(load);`,
  },
  'job-killed': {
    when: 'you edit a Kubeflow job while it is running, and run `plan`',
    facts: { change: { name: 'orders', effect: 'is killed and runs again', causes: ['arguments'], newRunId: false } },
  },
  'job-runs-again': {
    when: 'you edit a Kubeflow job that has finished and has no schedule, and run `plan`',
    facts: { change: { name: 'orders', effect: 'runs again', causes: ['arguments'], newRunId: false } },
  },
  'key-not-in-release': {
    props: `image: new SparkImage(chart, 'Spark', { repository: 'example/spark', sparkVersion: '3.3.4' }),
sparkConf: { 'spark.executor.maxNumFailures': 10 },`,
  },
  'left-running': {
    when: 'you rename the scheduled job `old`, and run `plan`',
    facts: { leftover: { resource: 'cronjobs.batch', name: 'old', namespace: 'spark', owner: 'certain' } },
  },
  'link-leaves-folder': {
    when: '`files` names the folder `jobs`, in which `home` is a link to `/home/me`',
    facts: { imageFiles: [{ at: 'files[0]', path: 'jobs/home', leadsTo: '/home/me' }] },
  },
  'log-identity': {
    program: `const keys = (name) => [new S3Storage({ credentials: S3Credentials.fromSecretName(chart, name, name) })];
const historyServer = new HistoryServer(chart, 'History', { image, storage: keys('logs'), logDirectory: 's3a://lake/events' });
const prebuilt = SparkImage.fromRegistry(chart, 'Prebuilt', 'example/spark:1', { sparkVersion: '4.1.4', connectors: ['s3'] });
new SparkApplication(chart, 'Job', { image: prebuilt, mainApplicationFile: '/job.py', storage: keys('data'), historyServer });`,
  },
  'log-not-shared': {
    program:
      "new HistoryServer(chart, 'History', { image, storage: [new S3Storage()], logDirectory: '/tmp/spark-events' });",
  },
  'login-in-clear-text': {
    program: `new SparkImage(chart, 'Spark', { repository: 'example/spark', sparkVersion: '4.1.4',
  mavenRepositories: ['http://nexus.example.com/maven'], logins: { 'nexus.example.com': 'NEXUS_LOGIN' } });`,
  },
  'login-in-image': {
    when: '`requirements.txt` has `--index-url` with a user and password in its URL',
    facts: {
      imageFiles: [{ at: 'files[0]', path: 'requirements.txt', urls: ['https://robot:hunter2@pypi.example.com'] }],
    },
  },
  'loopback-address': { props: "storage: [new S3Storage({ endpoint: 'http://localhost:9000' })]," },
  'misplaced-key': { props: "sparkConf: { 'fs.s3a.connection.maximum': 100 }," },
  'missing-connector': {
    props:
      "image: SparkImage.fromRegistry(chart, 'Prebuilt', 'example/spark:4.1.4', { sparkVersion: '4.1.4', connectors: [] }),",
  },
  'missing-field': {
    spec: `volumes:
  - emptyDir: {} # with no name`,
  },
  'missing-object': {
    when: "a store's credentials name the Secret `s3-keys`, which the namespace does not have",
    facts: { lack: { kind: 'Secret', name: 's3-keys' } },
  },
  'misspelt-key': { props: "sparkConf: { 'spark.sql.shuffle.partition': 8 }," },
  'mount-clash': { props: "mounts: { '/opt/spark/conf': { configMap: 'conf' } }," },
  'mount-without-volume': {
    props: "podTemplate: { spec: { containers: [{ volumeMounts: [{ name: 'data', mountPath: '/data' }] }] } },",
  },
  'namespace-not-watched': {
    props: "submitter: Submitter.kubeflow({ watchedNamespaces: ['jobs'] }), // in a chart of the namespace spark",
  },
  'no-file-system': { props: "mainApplicationFile: 's3n://lake/job.py'," },
  'no-shuffle-service': { props: "sparkConf: { 'spark.shuffle.service.enabled': true }," },
  'non-numeric-user': {
    spec: `image: apache/spark:3.5.5
executor:
  securityContext: { runAsNonRoot: true }`,
  },
  'not-on-kubernetes': { props: "sparkConf: { 'spark.yarn.queue': 'batch' }," },
  'object-too-large': { props: "arguments: ['x'.repeat(200_000)]," },
  'opened-by-operator': { props: "sparkConf: { 'spark.kubernetes.kerberos.krb5.path': '/etc/krb5.conf' }," },
  'operator-not-ready': {
    when: 'you run `plan` against a cluster with no Spark operator',
    facts: { operator: { submitter: { name: 'kubeflow', title: '', runLabel: '' }, hasCrd: false } },
  },
  'other-namespace': {
    props:
      "envFrom: [{ secret: new ApiObject(chart, 'Db', { apiVersion: 'v1', kind: 'Secret', metadata: { name: 'db', namespace: 'shop' } }) }],",
  },
  'out-of-memory': {
    when: "a driver's Python process collects more data than fits in its pod",
    facts: { failure: { at: 'the driver', reason: 'OOMKilled', evidence: '' } },
  },
  'over-quota': {
    when: 'a driver requests 4 CPUs in a namespace whose quota is 2',
    facts: { quota: { name: 'team', hard: { cpu: 2 }, pods: [BIG_POD], defaulted: [] } },
  },
  'overwrite-needs-file-committer': {
    props: `image: SparkImage.fromRegistry(chart, 'Prebuilt', 'example/spark:4.1.4', { sparkVersion: '4.1.4', connectors: ['s3'] }),
storage: [new S3Storage({ eventuallyConsistent: true })],
committer: Committer.directory({ staging: new StagingVolume(chart, 'Staging', { size: '1Gi' }) }),
overwritePartitions: true,`,
  },
  'overwrite-renames': {
    props: `image: SparkImage.fromRegistry(chart, 'Prebuilt', 'example/spark:4.0.2', { sparkVersion: '4.0.2', connectors: ['s3'] }),
storage: [new S3Storage({ eventuallyConsistent: true })],
committer: Committer.directory({ staging: new StagingVolume(chart, 'Staging', { size: '1Gi' }) }),`,
  },
  'partial-committer': {
    spec: `hadoopConf:
  fs.s3a.committer.name: magic`,
  },
  'peer-namespace-unknown': { props: 'metrics: true,' },
  'pod-fits-no-node': {
    when: 'a driver requests 4 CPUs, and the largest node has 2',
    facts: { nodes: { pod: BIG_POD, allocatable: [{ cpu: 2 }] } },
  },
  'pod-identity-unsupported': {
    props: `image: new SparkImage(chart, 'Spark', { repository: 'example/spark', sparkVersion: '3.5.10' }),
storage: [new S3Storage({ credentials: S3Credentials.podIdentity(chart, 'Identity') })],`,
  },
  'possible-secret': { props: "arguments: ['--password', 'Xk29-fj3m']," },
  'prebuilt-image-loses-rows': {
    props: `image: SparkImage.fromRegistry(chart, 'Prebuilt', 'example/spark:4.1.4', { sparkVersion: '4.1.4', connectors: ['s3'] }),
arguments: ['--output', '/tmp/result'],`,
  },
  'private-file-in-image': {
    when: '`files` names `deploy.pem`, which is a private key',
    facts: {
      imageFiles: [{ at: 'files[0]', path: 'deploy.pem', secret: { holds: 'a private key', isLeftOut: false } }],
    },
  },
  'private-file-left-out': {
    when: '`files` names the folder `jobs`, which has a `.env` file',
    facts: { imageFiles: [{ at: 'files[0]', path: 'jobs/.env', secret: { by: 'name', isLeftOut: true } }] },
  },
  'program-failed': {
    when: 'a PySpark program divides by zero',
    facts: { unexplained: { at: 'the driver', evidence: '', exception: { text: 'ZeroDivisionError' } } },
  },
  'provider-not-in-sdk': {
    props:
      "hadoopConf: { 'fs.s3a.aws.credentials.provider': 'com.amazonaws.auth.WebIdentityTokenCredentialsProvider' },",
  },
  'queue-cannot-honour': {
    props: `queue: Queue.kueue('batch'),
executor: { dynamicAllocation: { max: 10 } },`,
  },
  'read-only-tmp': {
    spec: `executor:
  securityContext: { readOnlyRootFilesystem: true }`,
  },
  'refused-by-operator': {
    spec: `volumes:
  - { name: spark-local-dir-1, ephemeral: {} }
executor:
  volumeMounts: [{ name: spark-local-dir-1, mountPath: /scratch }]`,
  },
  'removed-key': { props: "sparkConf: { 'spark.sql.legacy.allowCreatingManagedTableUsingNonemptyLocation': true }," },
  'reserved-key': { props: "sparkConf: { 'spark.kubernetes.container.image': 'example/spark:1' }," },
  'reserved-region': { props: "storage: [new S3Storage({ endpoint: 'https://s3.example.com', region: 'auto' })]," },
  'retries-drop-log': {
    props: `submitter: Submitter.apache(),
retries: 2,`,
  },
  'retries-nothing': {
    spec: `restartPolicy:
  type: OnFailure`,
  },
  'role-lacks-deletecollection': {
    when: "a manifest's file binds the driver to a Role that has only `get`, `list`, `create` and `delete`",
    file: [
      written({}),
      { kind: 'Role', metadata: { name: 'driver' }, rules: [{ verbs: ['get', 'list', 'create', 'delete'] }] },
      { kind: 'RoleBinding', roleRef: { kind: 'Role', name: 'driver' }, subjects: [{ name: 'spark' }] },
    ],
  },
  'root-refused': {
    props:
      "podTemplate: { spec: { initContainers: [{ name: 'chown', image: 'busybox', securityContext: { runAsUser: 0, runAsNonRoot: true } }] } },",
  },
  'run-failed': {
    when: 'a run takes longer than its `timeout`',
    facts: { unexplained: { at: 'the driver', reason: 'DeadlineExceeded', evidence: '' } },
  },
  'same-name-each-run': {
    props: `schedule: '@daily',
sparkConf: { 'spark.kubernetes.driver.pod.name': 'orders' },`,
  },
  'sdk-mismatch': {
    program:
      "new SparkImage(chart, 'Spark', { repository: 'example/spark', sparkVersion: '4.1.4', packages: ['com.amazonaws:aws-java-sdk-bundle:1.12.262'] });",
  },
  'secret-in-plain-text': { props: "env: { DB_PASSWORD: 'Xk29-fj3m' }," },
  'server-not-authenticated': { program: "new ThriftServer(chart, 'Sql', { image });" },
  'server-not-in-image': {
    program: `const spark3 = new SparkImage(chart, 'Spark', { repository: 'example/spark', sparkVersion: '3.5.10' });
new SparkConnectServer(chart, 'Notebooks', { image: spark3 });`,
  },
  'spark-too-old': {
    props: `image: new SparkImage(chart, 'Spark', { repository: 'example/spark', sparkVersion: '3.5.10' }),
submitter: Submitter.apache(),`,
  },
  'staging-file-system': {
    props: `committer: Committer.directory({ staging: new StagingVolume(chart, 'Staging', { size: '1Gi' }) }),
hadoopConf: { 'fs.defaultFS': 's3a://lake' },`,
  },
  'staging-not-shared': { props: "hadoopConf: { 'fs.s3a.committer.name': 'directory' }," },
  'store-not-listed': { props: "arguments: ['gs://lake/orders'], // with only an S3Storage" },
  'store-overlap': {
    props: "storage: [new S3Storage({ region: 'eu-west-1' }), new S3Storage({ endpoint: 'https://s3.example.com' })],",
  },
  'store-refuses': {
    when: 'a job writes to a bucket that nobody has created',
    facts: { failure: { at: 'the driver', reason: 'Error', evidence: 's3a://lake/orders: NoSuchBucket' } },
  },
  'sts-unreachable': {
    props: `image: new SparkImage(chart, 'Spark', { repository: 'example/spark', sparkVersion: '4.0.2' }),
storage: [new S3Storage({ endpoint: 'http://minio:9000', credentials: S3Credentials.assumeRole(chart, 'Role', { roleArn: 'arn:aws:iam::1:role/a' }) })],`,
  },
  'submitter-cannot-honour': {
    props: `submitter: Submitter.apache(),
schedule: '@daily',`,
  },
  'template-field-overwritten': {
    props: "executor: { podTemplate: { spec: { containers: [{ resources: { requests: { memory: '8Gi' } } }] } } },",
  },
  'too-little-memory': { props: "executor: { memory: '256m' }," },
  'two-node-selectors': {
    spec: `nodeSelector: { pool: spark }
executor:
  nodeSelector: { capacity: spot }`,
  },
  'unfilled-placeholder': {
    props: `schedule: '@daily',
arguments: ['--day', '{{ ds }}'],`,
  },
  'unknown-field': { props: "podTemplate: { spec: { nodeSelecter: { pool: 'spark' } } }," },
  'unquoted-value': {
    spec: `sparkConf:
  spark.sql.shuffle.partitions: 200`,
  },
  'unread-key': { props: "sparkConf: { 'spark.executor.turbo': true }," },
  'unrecognized-field': { props: 'podTemplate: { spec: { fastStart: true } },' },
  'unresolved-output': {
    when: 'a prop has the result of `asString(output)`, and the chart is synthesized by cdk8s',
    facts: { object: { kind: 'SparkApplication', name: 'orders', strayToken: true } },
  },
  'unused-defaults': {
    program: "new SparkDefaults(new Chart(chart.node.root, 'empty'), 'Defaults', { encrypt: true });",
  },
  'skewed-stage': {
    when: 'a join has 98% of its rows on one key',
    facts: { usage: usage({ stages: [stage({ recordsOfLongest: 7840, longestSeconds: 60, medianSeconds: 0.5 })] }) },
  },
  'single-task': {
    when: 'a program calls `coalesce(1)` before its write',
    facts: { usage: usage({ stages: [stage({ tasks: 1, longestSeconds: 60 })] }) },
  },
  'spill-to-disk': {
    when: 'a sort has too few partitions',
    facts: { usage: usage({ stages: [stage({ spilledBytes: 2 ** 32 })] }) },
  },
  'small-files': {
    when: 'each of 200 tasks writes to each of 30 partitions',
    facts: { usage: usage({ filesWritten: { id: 3, place: null, count: 6000, bytes: 2 ** 28 } }) },
  },
  'comet-may-help': {
    when: 'a job joins and aggregates large Parquet tables, with no Python UDF',
    facts: { usage: usage({ scansParquet: true, cpuSeconds: 300 }) },
  },
  'version-not-served': {
    when: 'a manifest has `apiVersion: sparkoperator.k8s.io/v1beta1`',
    file: [{ ...written({}), apiVersion: 'sparkoperator.k8s.io/v1beta1' }],
  },
  'virtual-host-addressing': {
    props: "storage: [new S3Storage({ endpoint: 'http://minio:9000', pathStyle: false })],",
  },
  'volume-owned-by-root': {
    spec: `volumes:
  - { name: spark-local-dir-1, persistentVolumeClaim: { claimName: scratch } }
executor:
  volumeMounts: [{ name: spark-local-dir-1, mountPath: /scratch }]`,
  },
  'warehouse-not-shared': { props: "warehouse: '/tmp/warehouse'," },
  'wasb-without-key': {
    props: `storage: [new AzureStorage({ account: 'lake', credentials: { type: 'managedIdentity' } })],
arguments: ['wasbs://data@lake.blob.core.windows.net/orders'],`,
  },
  'wrong-argument': { props: "arguments: ['--day 2026-01-31']," },
  'wrong-concurrency-policy': {
    when: 'a ScheduledSparkApplication has `concurrencyPolicy: forbid`, in lower case',
    file: [
      {
        ...written({}),
        kind: 'ScheduledSparkApplication',
        spec: { schedule: '@daily', concurrencyPolicy: 'forbid', template: written({}).spec },
      },
    ],
  },
  'wrong-cpu': { props: 'executor: { cores: 4, cpuLimit: 2 },' },
  'wrong-field-type': { props: "podTemplate: { spec: { tolerations: { key: 'spot' } } }," },
  'wrong-label': { props: "sparkConf: { 'spark.kubernetes.executor.label.team': 'data platform' }," },
  'wrong-name': {
    props: `name: 'nightly-rollup-of-orders-by-region-and-product',
schedule: '@daily',`,
  },
  'wrong-parameter': { props: "parameters: { day: { type: 'date', default: '31.01.2026' } }," },
  'wrong-platform': {
    when: 'an image is built on an Apple laptop with no `platform`, and the nodes are amd64',
    facts: { platforms: { image: 'example/spark:1', ofImage: ['linux/arm64'], ofNodes: ['linux/amd64'] } },
  },
  'wrong-program': { props: "mainApplicationFile: '/opt/spark/app/etl.jar', // with no mainClass" },
  'wrong-reference': {
    spec: `driver:
  serviceAccount: Spark_Jobs`,
  },
  'wrong-schedule': { props: "schedule: '0 3 * *'," },
  'wrong-substitution': { props: "hadoopConf: { 'fs.s3a.proxy.host': '${env:PROXY}' }," },
  'wrong-time-zone': {
    props: `schedule: '@daily',
timeZone: 'PST',`,
  },
  'wrong-value': { props: "sparkConf: { 'spark.executor.memory': '4Gi' }," },
  'wrong-volume-keys': {
    props: "sparkConf: { 'spark.kubernetes.executor.volumes.hostPath.data.mount.path': '/data' },",
  },
  'wrong-workflow': {
    program: `const load = new SparkApplication(chart, 'Load', { image, onDemand: true, mainApplicationFile: '/opt/spark/app/job.py' });
new SparkWorkflow(chart, 'Nightly', { steps: [{ job: load, after: [load] }] });`,
  },
};

/** What the checks find in a rule's example. */
export function findingsOfExample(id: string): Finding[] {
  const { props, program, spec, hidden, facts, file } = EXAMPLES[id] ?? {};
  if (facts) return check([facts]);
  const [manifest, ...others] = file ?? (spec ? [written(load(spec) as object)] : []);
  if (manifest) return checkManifest(manifest, neighboursIn(others)).findings;

  const app = new cdk8s.App();
  const chart = new cdk8s.Chart(app, 'lake', { namespace: 'spark' });
  const image = new lib.SparkImage(chart, 'Image', { repository: 'example/spark', sparkVersion: '4.1.4' });
  const usual = "name: 'job', image, storage: [new S3Storage()], mainApplicationFile: '/opt/spark/app/job.py'";
  const code = program ?? `new SparkApplication(chart, 'Job', { ${usual}, ${props ?? hidden}\n });`;
  const names = { ...cdk8s, ...lib, chart, image, job: join(__dirname, '../../assets/project/job.py') };
  new Function(...Object.keys(names), code)(...Object.values(names));
  return findingsOf(app);
}
