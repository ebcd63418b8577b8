// Written against e1c7b01, with every class, factory, prop and type that it exports. This file never changes.
import { join } from 'node:path';
import { ApiObject, type Chart, Duration, JsonPatch, Size } from 'cdk8s';
import * as plus from 'cdk8s-plus-27';
import * as spark from 'spark-constructs';

const key: spark.SecretKey = { secret: 'keys', key: 'key' };
const certificate: spark.ConfigMapKey = { configMap: 'ca', key: 'ca.pem' };

function images(chart: Chart) {
  const connectors: spark.Connector[] = ['s3', 'gcs', 'azure', 'swift', 'alluxio'];
  const baseImages: spark.BaseImages = { runtime: 'example.com/jre:17', maven: 'example.com/maven:3' };
  const built: spark.SparkImageProps = {
    repository: 'example.com/spark',
    sparkVersion: '4.1.4',
    python: true,
    javaVersion: 21,
    packages: ['org.postgresql:postgresql:42.7.4'],
    awsServices: ['sqs'],
    sparkMirror: 'https://mirror.example.com/spark',
    baseImages,
  };
  const base = new spark.SparkImage(chart, 'Base', built);
  const examples = join(__dirname, '../../examples');
  const application: spark.ApplicationImageProps = {
    base,
    repository: 'example.com/app',
    files: [join(examples, 'on-premises/rollup.py')],
    requirements: join(examples, 'on-premises/requirements.txt'),
    mavenProject: join(examples, 'third-party-s3/app'),
    baseImages: { maven: 'example.com/maven:3' },
  };
  const declared: spark.RegistryImageProps = { sparkVersion: '3.5.7', hadoopVersion: '3.3.4', connectors, user: 1000 };
  return {
    image: new spark.SparkImage(chart, 'Application', application),
    old: spark.SparkImage.fromRegistry(chart, 'Old', 'example.com/spark:3.5.7', declared),
  };
}

function buckets(chart: Chart): spark.Storage[] {
  const values: spark.S3CredentialsProps = { accessKeyId: 'a', secretAccessKey: 'b', sessionToken: 'c' };
  const entries = { accessKeyIdKey: 'id', secretAccessKeyKey: 'key', sessionTokenKey: 'token' };
  const source = spark.S3Credentials.fromSecretName(chart, 'Named', 'keys', entries);
  const roleArn = 'arn:aws:iam::123456789012:role/spark';
  const others = [
    new spark.S3Credentials(chart, 'Values', { ...values, name: 'given-name' }),
    spark.S3Credentials.fromSecret(chart, 'FromSecret', plus.Secret.fromSecretName(chart, 'Secret', 'other')),
    spark.S3Credentials.irsa(chart, 'Irsa', { roleArn }),
    spark.S3Credentials.podIdentity(chart, 'PodIdentity'),
    spark.S3Credentials.assumeRole(chart, 'Role', { roleArn, source, sessionName: 'spark' }),
    spark.S3Credentials.anonymous(chart, 'Anonymous'),
  ];
  const lake: spark.S3StorageProps = {
    endpoint: 'https://s3.example.com',
    region: 'eu-west-1',
    credentials: new spark.S3Credentials(chart, 'Keys', values),
    pathStyle: true,
    caCertificate: certificate,
    encryption: { algorithm: 'SSE-C', customerKey: key },
    throttling: { retries: 5, retryInterval: Duration.seconds(1), maxConnections: 64 },
    lacks: ['bulkDelete'],
    eventuallyConsistent: false,
    concurrentWriters: false,
  };
  const single = others.map((credentials, index) => new spark.S3Storage({ buckets: [`b${index}`], credentials }));
  return [new spark.S3Storage(lake), ...single];
}

function otherStores(): spark.Storage[] {
  const credentials: spark.AzureCredentials = { type: 'sharedKey', key };
  const properties: spark.Conf = { 'alluxio.user.block.size.bytes.default': '64MB' };
  const azure: spark.AzureStorageProps = { account: 'lake', credentials, endpointSuffix: 'core.windows.net' };
  const gcs: spark.GcsStorageProps = {
    keyFile: key,
    serviceAccountEmail: 'a@b.c',
    projectId: 'p',
    endpoint: 'http://gcs',
  };
  const hdfs: spark.HdfsStorageProps = { nameNode: ['a:8020', 'b:8020'], nameService: 'warehouse', user: 'etl' };
  const alluxio: spark.AlluxioStorageProps = {
    masters: ['m:19998'],
    zookeeper: undefined,
    writeType: 'THROUGH',
    properties,
  };
  const login = { authUrl: 'https://keystone/v2.0', tenant: 't', username: 'u', password: key };
  const swift: spark.SwiftStorageProps = { ...login, provider: 'cloud', region: 'one', publicEndpoint: false };
  const volume: spark.VolumeStorageProps = { claim: 'shared', path: '/mnt/shared' };
  const hadoop: spark.HadoopStorageProps = { scheme: 'oss', packages: [], conf: { a: 1 }, secretConf: { b: key } };
  return [
    new spark.AzureStorage(azure),
    new spark.GcsStorage(gcs),
    new spark.HdfsStorage(hdfs),
    new spark.AlluxioStorage(alluxio),
    new spark.SwiftStorage(swift),
    new spark.VolumeStorage(volume),
    new spark.HadoopStorage(hadoop),
  ];
}

const level: spark.EnvValue = { configMap: 'settings', key: 'level' };
const pod: spark.PodOptions = {
  env: { LEVEL: level },
  envFrom: [{ secret: 'more' }],
  mounts: { '/mnt/data': { claim: 'data', readOnly: true, subPath: 'in' } },
  labels: { team: 'data' },
  annotations: { note: 'text' },
  nodeSelector: { pool: 'batch' },
  tolerations: [{ key: 'spot', operator: 'Exists' }],
  affinity: { nodeAffinity: {} },
  priorityClassName: 'low',
  schedulerName: 'volcano',
  imagePullSecrets: ['pull'],
  podTemplate: { spec: { runtimeClassName: 'gvisor' } },
};
const size = Size.gibibytes(2);
const driver: spark.DriverOptions = { cores: 1, memory: size, memoryOverhead: size, cpuRequest: '500m', cpuLimit: 2 };
const executor: spark.ExecutorOptions = {
  ...driver,
  instances: 2,
  scratch: { size, storageClassName: 'fast' },
  dynamicAllocation: { min: 1, max: 4, idleTimeout: Duration.minutes(1) },
  offHeapMemory: size,
  pysparkMemory: size,
  decommission: true,
};

/** Teams wrap the classes, so that must go on compiling too. */
class TeamJob extends spark.SparkApplication {
  constructor(chart: Chart, id: string, props: Partial<spark.SparkApplicationProps> = {}) {
    super(chart, id, { mainApplicationFile: '/opt/spark/app/rollup.py', ...props });
  }
}

export const synthesize = (outdir: string) => new spark.FastApp({ outdir }).synth();

/** Gives what the constructs tell. */
export function define(chart: Chart): Record<string, string> {
  const { image, old } = images(chart);
  const shared: spark.SparkDefaultsProps = { image, storage: buckets(chart), networkPolicy: true, logLevel: 'WARN' };
  new spark.SparkDefaults(chart, 'Defaults', shared);
  const history: spark.HistoryServerProps = {
    logDirectory: 's3a://lake/events',
    retention: Duration.days(7),
    maxLogs: 100,
    ingress: { host: 'spark.example.com', path: '/history', tlsSecret: 'tls', className: 'nginx', annotations: {} },
  };
  const historyServer = new spark.HistoryServer(chart, 'History', history);
  const session: spark.SessionServerProps = { historyServer, warehouse: 's3a://lake/tables', metastore: { size } };
  const thrift = new spark.ThriftServer(chart, 'Thrift', session);
  const connect = new spark.SparkConnectServer(chart, 'Connect', {
    name: 'connect',
    metastore: { uri: 'thrift://m:9083' },
  });

  const claim: spark.StagingVolumeProps = { size, storageClassName: 'nfs', buffer: true };
  const staged: spark.StagingCommitterOptions = {
    staging: new spark.StagingVolume(chart, 'Staging', claim),
    conflictMode: 'fail',
  };
  new spark.StagingVolume(chart, 'NamedStaging', { size, name: 'staging' });
  const existing = spark.StagingVolume.fromClaim(chart, 'Existing', 'nfs', { buffer: false });
  const file: spark.FileCommitterOptions = { version: 1 };
  const schedule = {
    schedule: '0 3 * * *',
    timeZone: 'Europe/Paris',
    successfulRunHistoryLimit: 1,
    failedRunHistoryLimit: 1,
  };
  const { kubeflow, apache, sparkSubmit } = spark.Submitter;

  const full = new TeamJob(chart, 'Full', {
    ...pod,
    driver,
    executor,
    historyServer,
    type: 'Python',
    arguments: ['s3a://lake/in'],
    sparkConf: spark.loadSparkConf(join(__dirname, '../../examples/aws-platform/spark-defaults.conf')),
    hadoopConf: { 'fs.s3a.fast.upload.buffer': 'bytebuffer' },
    committer: spark.Committer.magic(),
    submitter: kubeflow({ watchedNamespaces: ['spark'] }),
    checkpointLocation: 's3a://lake/checkpoints',
    jars: ['/opt/lib/a.jar'],
    pyFiles: ['/opt/lib/a.zip'],
    metrics: true,
    retries: 2,
    suspend: false,
    runId: '1',
  });
  ApiObject.of(full).addJsonPatch(JsonPatch.add('/spec/proxyUser', 'etl'));
  new TeamJob(chart, 'Nightly', {
    ...schedule,
    committer: spark.Committer.directory(staged),
    concurrencyPolicy: 'Replace',
  });
  new TeamJob(chart, 'Cron', {
    ...schedule,
    submitter: sparkSubmit(),
    committer: spark.Committer.partitioned({ staging: existing }),
  });
  new TeamJob(chart, 'Once', { submitter: sparkSubmit(), runId: '2', overwritePartitions: true, name: 'once' });
  new TeamJob(chart, 'Apache', {
    submitter: apache(),
    runId: '3',
    cleanUpAfter: Duration.hours(1),
    historyServer: false,
  });
  new TeamJob(chart, 'Manifest', {
    storage: [new spark.GcsStorage()],
    committer: spark.Committer.manifest(),
    rbac: false,
  });
  const others = new TeamJob(chart, 'Others', {
    image: old,
    storage: otherStores(),
    committer: spark.Committer.file(file),
    mainApplicationFile: '/opt/app.jar',
    mainClass: 'com.example.Main',
    serviceAccount: 'mine',
    networkPolicy: { allowFrom: [{ podSelector: {} }] },
  });
  spark.acknowledge(others, 'account-not-annotated');

  const urls = { history: historyServer.url, thrift: thrift.url, connect: connect.url };
  const repositories = { built: image.reference.split(':')[0] ?? '', old: old.reference };
  return {
    ...urls,
    ...repositories,
    name: full.name,
    account: others.serviceAccountName,
    explained: full.explain().split(',')[0] ?? '',
  };
}
