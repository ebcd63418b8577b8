// Random manifests, as someone else might have written them.
import { dump } from 'js-yaml';
import { dice } from './programs';
import { HADOOP_CONF, SPARK_CONF, TEMPLATES } from './values';

/** One job and the objects beside it, as YAML. */
export function manifests(seed) {
  const { pick, safe, some, entries } = dice(seed);
  const sparkVersion = pick('3.3.4', '3.5.5', '3.5.10', '4.0.2', '4.1.4', '2.4.0');
  const image = safe([`spark:${sparkVersion}`, 'mine'], 'apache/spark:4.0.1', 'gcr.io/spark-operator/spark:v3.1.1');
  const file = () => pick('local:///job.py', '/job.py', 's3a://lake/job.jar', 's3://lake/job.py', 'local://a/job.jar');
  const role = () =>
    some(0.25, {
      cores: pick(1, '2'),
      coreLimit: '500m',
      memory: pick('1g', '1Gi', 400),
      javaOptions: '-Xmx1g',
      serviceAccount: 'spark',
      nodeSelector: { a: 'b' },
      env: [{ name: pick('KEY', 'AWS_REGION', 'PASSWORD', 'HADOOP_CONF_DIR'), value: 'a' }],
      volumeMounts: [{ name: pick('data', 'spark-local-dir-1'), mountPath: pick('/tmp', '/opt/spark/work-dir') }],
      securityContext: { runAsNonRoot: true, readOnlyRootFilesystem: true },
      sidecars: [{ name: 'proxy', image: 'proxy' }],
      template: () => pick(...TEMPLATES),
    });
  const volume = { name: pick('data', 'spark-local-dir-1'), persistentVolumeClaim: { claimName: 'data' } };
  const kubeflow = some(
    0.3,
    {
      arguments: [pick('s3a://lake/out', 's3://a/b', 'gs://a/b', 'a?password=b')],
      volumes: [volume],
      nodeSelector: { a: 'b' },
      restartPolicy: { type: 'OnFailure' },
      deps: { jars: [file()], packages: ['org.apache.hadoop:hadoop-aws:3.3.4'] },
      dynamicAllocation: { enabled: true, minExecutors: 3, maxExecutors: pick(2, 5) },
      hadoopConfigMap: 'hadoop',
    },
    { type: pick('Python', 'Scala'), sparkVersion, image, mainApplicationFile: file, driver: role, executor: role },
  );
  Object.assign(kubeflow, { sparkConf: entries(SPARK_CONF), hadoopConf: entries(HADOOP_CONF) });
  const schedule = some(0.5, { timeZone: pick('UTC', 'PST', 'Local'), concurrencyPolicy: pick('Forbid', 'forbid') });
  const apache = some(
    0.5,
    { jars: file, pyFiles: file, driverSpec: () => ({ podTemplateSpec: pick(...TEMPLATES) }) },
    { runtimeVersions: { sparkVersion }, sparkConf: { ...entries(SPARK_CONF), 'spark.acme.count': 1 } },
  );
  const [apiVersion, kind, spec] = pick(
    ['sparkoperator.k8s.io/v1beta2', 'SparkApplication', kubeflow],
    [
      'sparkoperator.k8s.io/v1beta2',
      'ScheduledSparkApplication',
      { schedule: pick('@daily', '* * *'), ...schedule, template: kubeflow },
    ],
    ['spark.apache.org/v1', 'SparkApplication', apache],
  );
  const neighbours = some(0.4, {
    claim: { kind: 'PersistentVolumeClaim', metadata: { name: 'data' }, spec: { accessModes: ['ReadWriteOnce'] } },
    account: {
      kind: 'ServiceAccount',
      metadata: { name: 'spark', annotations: { 'eks.amazonaws.com/role-arn': 'a' } },
    },
    role: { kind: 'Role', metadata: { name: 'driver' }, rules: [{ verbs: [pick('*', 'delete')] }] },
    binding: { kind: 'RoleBinding', roleRef: { kind: 'Role', name: 'driver' }, subjects: [{ name: 'spark' }] },
  });
  const objects = [
    { apiVersion, kind, metadata: { name: safe(['job'], 'My_Job') }, spec },
    ...Object.values(neighbours),
  ];
  return objects.map((object) => dump(object, { skipInvalid: true, noRefs: true })).join('---\n');
}
