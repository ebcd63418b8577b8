// Random programs, as functions of a seed and of a release. Most values are usable, so that most stages are reached.
import { join } from 'node:path';
import { ApiObject, Chart, Duration, JsonPatch, Size } from 'cdk8s';
import * as plus from 'cdk8s-plus-27';
import fc from 'fast-check';
import { AWKWARD_TEXTS } from '../support/texts';
import { HADOOP_CONF, SPARK_CONF, TEMPLATES } from './values';

const ROOT = join(__dirname, '../..');
const VERSIONS = ['3.2.1', '3.3.4', '3.4.3', '3.5.7', '3.5.10', '4.0.2', '4.1.1', '4.1.4', '4.2.0', '4.2.1', '4.3.0'];
const JUNK = [null, 0, -1, 'Some Text', '', [], {}, true, () => 1, new Map()];

/** The choices of one program. With no `risk`, it keeps to the values that are listed as safe. */
export function dice(seed) {
  const numbers = fc.sample(fc.noBias(fc.nat(2 ** 20 - 1)), { seed, numRuns: 3000 });
  let next = 0;
  const chance = (odds) => numbers[next++ % numbers.length] / 2 ** 20 < odds;
  const pick = (...values) => values[numbers[next++ % numbers.length] % values.length];
  const risk = pick(0, 0, 0, 0.1, 0.3, 0.6);
  const junk = pick(0, 0, 0, 0, 0.02);
  const given = (value) => (typeof value === 'function' ? value() : value);
  const spoil = (value) => (chance(junk) ? pick(...JUNK) : given(value));
  return {
    chance,
    pick,
    safe: (safe, ...risky) => given(chance(risk) ? pick(...risky) : pick(...safe)),
    /** All of `always`, and some of `sometimes`. A function is called only if its prop is chosen. */
    some: (odds, sometimes, always = {}) => {
      const chosen = [...Object.entries(sometimes).filter(() => chance(odds)), ...Object.entries(always)];
      const stray = chance(junk) ? { [pick('imag', 'storag', 'zzz')]: 1 } : {};
      return { ...Object.fromEntries(chosen.map(([name, value]) => [name, spoil(value)])), ...stray };
    },
    entries: (all) => Object.fromEntries(all.filter((_, index) => chance(index < 3 ? 0.5 : risk / 12))),
  };
}

/** Defines a program in a chart. `late` may turn text into an Output. */
export function program(lib, first, seed, late = (text) => text) {
  const { chance, pick, safe, some, entries } = dice(seed);
  let chart = first;
  let count = 0;
  const id = () => `C${count++}`;
  const gib = () => Size.gibibytes(pick(1, 2, 1024));
  const text = () => pick(...AWKWARD_TEXTS.slice(0, 60));
  const secret = () =>
    pick(
      () => 'keys',
      () => new plus.Secret(chart, id(), { stringData: { key: 'a' } }),
      () => safe(['other'], () => new plus.Secret(chart, id(), { metadata: { namespace: 'far' } })),
    )();
  const key = () => ({ secret: secret(), key: 'key' });
  const claim = () =>
    safe(['shared'], () => {
      const accessModes = [plus.PersistentVolumeAccessMode.READ_WRITE_ONCE];
      return new plus.PersistentVolumeClaim(chart, id(), { accessModes });
    });
  const roleArn = () => late(`arn:aws:iam::1:role/${safe(['a'], 'b')}`);

  const credentials = () =>
    safe(
      [
        () =>
          new lib.S3Credentials(
            chart,
            id(),
            some(0.3, { sessionToken: 't' }, { accessKeyId: 'a', secretAccessKey: late('b') }),
          ),
        () =>
          lib.S3Credentials.fromSecretName(
            chart,
            id(),
            'keys',
            some(0.3, { sessionTokenKey: 't', accessKeyIdKey: 'a' }),
          ),
        () => lib.S3Credentials.fromSecret(chart, id(), secret()),
        () => lib.S3Credentials.irsa(chart, id(), some(0, {}, { roleArn })),
        () => lib.S3Credentials.anonymous(chart, id()),
        () =>
          lib.S3Credentials.assumeRole(chart, id(), some(0.5, { source: credentials, sessionName: 's' }, { roleArn })),
      ],
      () => lib.S3Credentials.podIdentity(chart, id()),
      () => lib.S3Credentials.assumeRole(chart, id(), { roleArn: roleArn(), source: credentials() }),
    );
  const s3 = (always = {}) =>
    new lib.S3Storage(
      some(
        0.3,
        {
          endpoint: () =>
            late(
              safe(
                ['https://s3.example.com', 's3.eu-west-1.amazonaws.com', 'http://minio:9000'],
                'localhost',
                'https://minio:9000',
              ),
            ),
          region: () => late(safe(['eu-west-1', 'cn-north-1'], 'auto')),
          pathStyle: () => safe([true], false),
          caCertificate: () => pick(key, () => ({ configMap: 'ca', key: 'ca.pem' }))(),
          encryption: () =>
            pick(
              { algorithm: 'SSE-S3' },
              { algorithm: 'SSE-KMS', kmsKey: 'k' },
              { algorithm: 'SSE-C', customerKey: key() },
            ),
          throttling: () => some(0.5, { retries: 3, retryInterval: Duration.seconds(1), maxConnections: 40 }),
          lacks: ['bulkDelete', 'conditionalWrites', 'listV2', 'changeDetection'],
          eventuallyConsistent: () => safe([false], true),
          concurrentWriters: () => safe([false], true),
        },
        { ...(chance(0.7) && { credentials }), ...always },
      ),
    );
  const azure = () =>
    safe(
      [
        { type: 'sharedKey', key: key() },
        { type: 'managedIdentity' },
        { type: 'clientSecret', tenantId: 't', clientId: 'c', secret: key() },
      ],
      { type: 'workloadIdentity' },
      { type: 'workloadIdentity', clientId: 'c' },
    );
  const storage = () =>
    [
      [0.8, s3],
      [0.25, () => s3({ buckets: [late(safe(['raw'], 'lake')), 'a.b'] })],
      [
        0.1,
        () =>
          new lib.GcsStorage(
            some(0.4, { keyFile: key, serviceAccountEmail: 'a@b.c', projectId: 'p', endpoint: 'http://gcs' }),
          ),
      ],
      [
        0.1,
        () =>
          new lib.AzureStorage(
            some(0.7, { credentials: azure, endpointSuffix: 'core.chinacloudapi.cn' }, { account: 'lake' }),
          ),
      ],
      [
        0.06,
        () =>
          new lib.HdfsStorage(
            some(0.5, { nameService: 'ns', user: 'u' }, { nameNode: pick('nn:8020', ['a:1', 'b:1']) }),
          ),
      ],
      [
        0.06,
        () =>
          new lib.AlluxioStorage(
            some(0.4, {
              masters: ['m:1'],
              zookeeper: ['z:1'],
              writeType: 'THROUGH',
              properties: { 'alluxio.a.password': 'x' },
            }),
          ),
      ],
      [0.06, () => new lib.VolumeStorage(some(0, {}, { claim, path: '/mnt/data' }))],
      [
        0.06,
        () =>
          new lib.HadoopStorage(
            some(
              0.5,
              { packages: ['a:b:1'], conf: () => entries(HADOOP_CONF), secretConf: () => ({ 'fs.oss.k': key() }) },
              { scheme: pick('oss', 's3') },
            ),
          ),
      ],
      [
        0.03,
        () =>
          new lib.SwiftStorage(
            some(
              0.5,
              { provider: 'p', region: 'r' },
              { authUrl: 'https://k/v2.0', tenant: 't', username: 'u', password: key },
            ),
          ),
      ],
      [0.02, s3],
    ].flatMap(([odds, make]) => (chance(odds) ? [make()] : []));

  const application = {
    files: () => [safe([join(ROOT, 'test/support/programs/rows.py')], '/nowhere')],
    requirements: join(ROOT, 'examples/on-premises/requirements.txt'),
    mavenProject: join(ROOT, 'examples/third-party-s3/app'),
  };
  const contents = {
    python: () => safe([true], false),
    hadoopVersion: () => safe([undefined], '3.3.6', '3.4.1'),
  };
  const connectors = () =>
    safe(
      [
        ['s3', 'gcs', 'azure', 'alluxio'],
        ['s3', 'avro'],
      ],
      [],
      ['swift'],
    );
  const built = {
    ...contents,
    ...application,
    connectors,
    javaVersion: () => safe([17], 8, 21),
    packages: () => [
      safe(
        ['org.postgresql:postgresql:42.7.4'],
        'org.apache.hadoop:hadoop-aws:3.3.4',
        'software.amazon.awssdk:bundle:2.31.0',
        'org.apache.spark:spark-connect_2.12:3.5.7',
        'org.apache.iceberg:iceberg-spark-runtime-4.0_2.13:1.10.0',
      ),
    ],
    awsServices: pick('all', ['sqs']),
    platform: () => safe(['linux/amd64', ['linux/amd64', 'linux/arm64']], 'amd64'),
    mavenRepositories: () => [late('https://nexus.example.com/maven')],
    logins: () => ({ 'nexus.example.com': safe(['NEXUS_LOGIN'], 'robot:password') }),
  };
  const image = () => {
    const sparkVersion = pick('4.1.4', pick(...VERSIONS));
    const made = pick(
      () => new lib.SparkImage(chart, id(), some(0.2, built, { repository: late('example.com/spark'), sparkVersion })),
      () =>
        lib.SparkImage.fromRegistry(
          chart,
          id(),
          safe(['example.com/spark:1'], 'apache/spark:4.0.1', 'bitnami/spark:3', 'A B'),
          some(0.3, { ...contents, user: 1000 }, { sparkVersion, connectors }),
        ),
      () =>
        new lib.SparkImage(
          chart,
          id(),
          some(0.4, application, { base: image, repository: safe(['example.com/app'], undefined) }),
        ),
    )();
    if (safe([false], true, false, false)) void made.reference;
    return made;
  };

  const pod = {
    env: () =>
      some(0.4, {
        TEXT: () => late(text()),
        KEY: key,
        JAVA_TOOL_OPTIONS: pick('-Da=b', key),
        AWS_REGION: 'a',
        API_TOKEN: () => safe([''], 'x'),
      }),
    envFrom: () => [pick({ configMap: 'a' }, { secret: secret() })],
    mounts: () => ({
      [pick('/tmp', '/mnt/a')]: pick(
        { claim: claim() },
        { secret: secret() },
        { configMap: 'a' },
        { configMap: 'a', key: 'b' },
        { volume: { emptyDir: {} } },
      ),
    }),
    labels: { team: 'a' },
    annotations: () => ({ note: text() }),
    nodeSelector: { [pick('a', 'b')]: 'c' },
    tolerations: () => [safe([{ key: 'a' }], { tolerationSeconds: '5' })],
    affinity: { nodeAffinity: {} },
    priorityClassName: 'high',
    schedulerName: 'volcano',
    imagePullSecrets: () => [secret()],
    javaOptions: () => [safe([`-Da=${late('b c')}`], '-Xmx1g')],
    terminationGracePeriod: Duration.minutes(1),
    podTemplate: () => safe(TEMPLATES.slice(0, 3), ...TEMPLATES),
  };
  const resources = {
    memory: () => safe([gib], Size.mebibytes(400)),
    memoryOverhead: gib,
    cpuRequest: 0.5,
    cpuLimit: () => safe([undefined], 1, '100m'),
  };
  const driver = {
    ...pod,
    ...resources,
    cores: 2,
    scratch: () => pick(some(0.5, { storageClassName: 'fast' }, { size: gib }), { hostPath: '/mnt/nvme' }),
    gpus: 1,
  };
  const dynamicAllocation = () => some(0.5, { min: () => safe([1], 9), idleTimeout: Duration.minutes(1) }, { max: 5 });
  const executor = {
    ...driver,
    instances: () => safe([3], 0),
    dynamicAllocation,
    offHeapMemory: gib,
    pysparkMemory: gib,
    decommission: true,
  };
  const elsewhere = ['/mnt/data/', '/tmp/', 'gs://b/', 'oss://a/', 'adl://a/', 's3a://', 'hdfs://localhost/'];
  const onAzure = ['abfss://c@lake.dfs.core.windows.net/', 'wasbs://c@lake.blob.core.windows.net/'];
  const folder = (name) =>
    safe(['s3a://lake/', 's3://lake/'], ...elsewhere, ...onAzure, 'alluxio://m/', 'swift://a.p/') + late(name);
  const staging = () =>
    pick(
      () => new lib.StagingVolume(chart, id(), some(0.5, { buffer: true, storageClassName: 'nfs' }, { size: gib })),
      () => lib.StagingVolume.fromClaim(chart, id(), claim(), some(0.5, { buffer: true })),
    )();
  const committer = () =>
    safe(
      [
        () => lib.Committer.magic(),
        () => lib.Committer[pick('directory', 'partitioned')](some(0.5, { conflictMode: 'replace' }, { staging })),
      ],
      () => lib.Committer.manifest(),
      () => lib.Committer.file(some(0.5, { version: 2 })),
    );
  const common = {
    ...pod,
    image,
    storage,
    sparkConf: () => entries(SPARK_CONF),
    hadoopConf: () => entries(HADOOP_CONF),
    serviceAccount: () =>
      pick(
        () => late('mine'),
        () => new plus.ServiceAccount(chart, id()),
      )(),
    objectAnnotations: () => ({ note: text() }),
    serviceAccountAnnotations: { a: 'b' },
    imagePullPolicy: 'Always',
    openShift: true,
    logLevel: pick('debug', 'WARN'),
    networkPolicy: pick(true, { allowFrom: [{ podSelector: {} }] }),
  };
  const ingress = () =>
    some(
      0.5,
      { path: pick('/', '/history/'), tlsSecret: 'tls', className: pick('nginx', 'traefik'), annotations: { a: 'b' } },
      { host: late('a.example.com'), controllerNamespace: safe(['ingress'], undefined) },
    );
  const historyServer = () => {
    const key = () => ({ secret: secret(), key: 'a' });
    const client = { issuerUrl: 'https://id.example.com', clientId: late('a'), clientSecret: key, cookieSecret: key };
    const props = {
      ...common,
      ...resources,
      retention: Duration.days(1),
      maxLogs: 5,
      maxLogFiles: 3,
      index: () => ({ size: gib() }),
      route: () =>
        some(0.3, { path: '/history', https: false }, { host: 'a.example.com', gateway: { name: late('a') } }),
      login: () => some(0.8, { groups: [late('a,b')], emailDomains: ['example.com'] }, client),
    };
    return new lib.HistoryServer(
      chart,
      id(),
      some(0.2, props, { logDirectory: () => folder('events'), image, ...(chance(0.5) && { storage, ingress }) }),
    );
  };
  const workload = {
    ...common,
    driver: () => some(0.2, driver),
    executor: () => some(0.2, executor),
    historyServer: () => chance(0.9) && historyServer(),
    committer,
    catalogs: () => [
      safe(
        [
          lib.Catalog.delta(),
          lib.Catalog.icebergRest('lake', { uri: late('https://a.example.com'), vendedCredentials: chance(0.5) }),
        ],
        lib.Catalog.icebergJdbc('db', {
          uri: 'jdbc:postgresql://db/a',
          warehouse: folder('db'),
          password: { secret: secret(), key: 'a' },
        }),
      ),
    ],
    overwritePartitions: true,
    warehouse: () => folder('tables'),
    metastore: () => pick({ uri: 'thrift://metastore:9083' }, { size: gib() }),
    checkpointLocation: () => folder('checkpoints'),
    jars: () => [safe(['/opt/a.jar'], 's3a://lake/a.jar', '/opt/spark-avro_2.13-3.5.1.jar')],
    pyFiles: () => [safe(['/opt/a.zip'], 'local://opt/a.zip')],
    metrics: () => safe([{ namespace: 'a' }], true),
    podMonitor: () => safe([{ namespace: 'a', labels: { a: 'b' } }], true),
    encrypt: true,
    accelerator: pick('comet', false),
    ipv6: true,
    rbac: false,
  };
  const watched = () => some(0.3, { watchedNamespaces: [safe(['spark', ''], 'default')] });
  const run = {
    submitter: () =>
      pick(lib.Submitter.kubeflow(watched()), lib.Submitter.sparkSubmit(), lib.Submitter.apache(watched())),
    queue: () => lib.Queue[pick('kueue', 'yunikorn', 'volcano')](late('batch')),
    retries: pick(2, 2, 'always'),
    timeout: Duration.hours(1),
    suspend: () => safe([false], true),
    runId: pick('a', 2),
    cleanUpAfter: () => safe([undefined], Duration.hours(1)),
  };
  const scheduled = {
    timeZone: () => late(safe(['UTC', 'Europe/Paris'], 'PST', 'Europe/Pariss')),
    concurrencyPolicy: 'Allow',
    failedRunHistoryLimit: () => safe([1], 0),
  };
  const job = () => {
    const schedule = chance(0.3) ? safe(['@daily', ' 0 3 * * *'], '0 0 30 2 *', 'TZ=Mars 0 3 * * *') : undefined;
    const program = safe(
      [
        { mainApplicationFile: '/opt/job.py' },
        { mainApplicationFile: 's3a://lake/a.jar', mainClass: 'a.B', type: 'Java' },
      ],
      ...['/opt/spark/app/row.py', 'file:///a.py', '/a.jar', 's3a://a:b@lake/a.py'].map((mainApplicationFile) => ({
        mainApplicationFile,
      })),
    );
    const args = () => [late(text()), folder('in'), ...safe([[]], ['--password', 'x'], ['s3n://a/b'])];
    const name = () => safe([id().toLowerCase()], 'job', 'a'.repeat(50));
    const props = {
      ...workload,
      ...run,
      ...(safe([schedule], true) && scheduled),
      arguments: args,
      name,
      onDemand: !schedule,
    };
    return new lib.SparkApplication(
      chart,
      id(),
      some(0.2, props, { ...program, schedule, ...(chance(0.5) && { submitter: run.submitter }) }),
    );
  };
  const server = () => {
    const [kind, prop] = pick(['SparkConnectServer', 'token'], ['ThriftServer', 'password']);
    return new lib[kind](chart, id(), some(0.2, workload, { [prop]: safe([key], undefined) }));
  };

  new lib.SparkDefaults(
    chart,
    'Defaults',
    some(
      0.15,
      { ...workload, ...run, ...scheduled },
      { storage, image: safe([image], undefined, image, image, image) },
    ),
  );
  if (safe([true], false))
    lib.acknowledge(chart, 'server-not-authenticated', 'defaults-too-late', 'file-committer-on-s3');
  const patches = [
    JsonPatch.add('/metadata/annotations', { a: 'b' }),
    JsonPatch.add('/spec/sparkConf', { 'spark.master': 'a' }),
  ];
  for (let left = pick(1, 1, 2, 3); left > 0; left--) {
    if (chance(0.15)) new lib.SparkDefaults(chart, id(), some(0.15, workload));
    const made = pick(job, job, job, server, historyServer)();
    const patch = chance(0.15) && safe(patches.slice(0, 1), ...patches);
    const isUsable = !made.explain().includes('cannot be used');
    if (patch && isUsable) ApiObject.of(made).addJsonPatch(patch);
    if (chance(0.1)) lib.acknowledge(made, 'conf-clash', 'store-overlap', 'committer-unsupported', 'reserved-key');
    if (chance(0.05)) chart = new Chart(chart.node.root, id(), { namespace: pick('spark', 'other', undefined) });
  }
  if (safe([false], true, false, false)) new lib.SparkDefaults(chart, id(), {});
}
