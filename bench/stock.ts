// The other side of the benchmarks: the official image with the S3 jars, and manifests as people write them by hand.
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { mavenImage } from '../lib/image/dockerfile';
import { pom } from '../lib/image/pom';
import { digest, type Strings } from '../lib/model';
import { ANY_RUNTIME, binding, CONNECTORS, runtimeOf } from '../lib/spark';
import { setting, type Site, SPARK_VERSION } from '../test/support/cluster';
import { pushImage } from '../test/support/images';
import { ROOT } from './measure';

/** A job of either side. `program` is a name in test/support/programs. */
export interface Work {
  readonly name: string;
  readonly program: string;
  readonly arguments: readonly string[];
  readonly conf?: Strings;
  readonly endpoint?: string;
}

/** Builds the image with hadoop-aws, the whole SDK and one program, unless the registry has it. */
export function stockImage(program: string): Promise<string> {
  const runtime = runtimeOf(SPARK_VERSION) ?? ANY_RUNTIME;
  const jars = CONNECTORS.s3.jars?.(runtime).filter((jar) => jar !== binding(runtime)) ?? [];
  const files = {
    'pom.xml': pom(jars),
    'job.py': readFileSync(join(ROOT, `test/support/programs/${program}.py`), 'utf8'),
  };
  const Dockerfile = `FROM ${mavenImage(17)} AS jars
COPY pom.xml /
RUN mvn --batch-mode --quiet --file /pom.xml validate && rm -r /root/.m2/repository
FROM ${setting('OFFICIAL_IMAGE')}
COPY --from=jars /jars /opt/spark/jars
COPY job.py /opt/spark/app/
`;
  return pushImage(
    `${setting('REGISTRY')}/spark-stock:${digest(JSON.stringify([Dockerfile, files]))}`,
    Dockerfile,
    files,
  );
}

/** Gives a site the account and the Secret that these jobs use, and lets their pods in. */
export async function prepareForStock(site: Site): Promise<void> {
  await site.kubectl('label', 'namespace', site.name, 'pod-security.kubernetes.io/enforce-');
  await site.kubectl('create', 'serviceaccount', 'stock');
  await site.kubectl('create', 'rolebinding', 'stock', '--clusterrole=edit', `--serviceaccount=${site.name}:stock`);
  const { accessKeyId, secretAccessKey } = site.keys;
  await site.secret('stock', { AWS_ACCESS_KEY_ID: accessKeyId, AWS_SECRET_ACCESS_KEY: secretAccessKey });
}

const PROGRAM = 'local:///opt/spark/app/job.py';
const KEYS = ['AWS_ACCESS_KEY_ID', 'AWS_SECRET_ACCESS_KEY'];

/** By these, the site finds a job's driver. */
const labelsOf = ({ name }: Work) => ({ 'spark-constructs/workload': name, 'spark-constructs/role': 'driver' });

function confOf({ endpoint = setting('S3_POD_ENDPOINT'), conf }: Work): Strings {
  const keys = ['driver', 'executor'].flatMap((role) =>
    KEYS.map((key) => [`spark.kubernetes.${role}.secretKeyRef.${key}`, `stock:${key}`]),
  );
  return {
    'spark.hadoop.fs.s3a.endpoint': endpoint,
    'spark.hadoop.fs.s3a.endpoint.region': 'us-east-1',
    'spark.hadoop.fs.s3a.path.style.access': 'true',
    'spark.executor.instances': '2',
    ...Object.fromEntries(keys),
    ...conf,
  };
}

/** Kubeflow's object. */
export function stockApplication(work: Work, image: string): object {
  const spec = {
    type: 'Python',
    mode: 'cluster',
    sparkVersion: SPARK_VERSION,
    image,
    mainApplicationFile: PROGRAM,
    arguments: work.arguments,
    sparkConf: confOf(work),
    driver: { serviceAccount: 'stock', labels: labelsOf(work) },
    executor: { instances: 2 },
  };
  return { apiVersion: 'sparkoperator.k8s.io/v1beta2', kind: 'SparkApplication', metadata: { name: work.name }, spec };
}

/** A Job that runs spark-submit in client mode, as ours does. In cluster mode it would start one more JVM. */
export function stockJob(work: Work, image: string): object {
  const conf = {
    ...confOf(work),
    'spark.driver.host': '$(SPARK_DRIVER_BIND_ADDRESS)',
    'spark.kubernetes.driver.pod.name': '$(POD)',
    'spark.kubernetes.namespace': '$(NAMESPACE)',
    'spark.kubernetes.container.image': image,
  };
  const fields = { SPARK_DRIVER_BIND_ADDRESS: 'status.podIP', POD: 'metadata.name', NAMESPACE: 'metadata.namespace' };
  const container = {
    name: 'driver',
    image,
    args: [
      ...['driver', '--master', 'k8s://https://kubernetes.default.svc'],
      ...Object.entries(conf).flatMap(([key, value]) => ['--conf', `${key}=${value}`]),
      ...[PROGRAM, ...work.arguments],
    ],
    env: Object.entries(fields).map(([name, fieldPath]) => ({ name, valueFrom: { fieldRef: { fieldPath } } })),
    envFrom: [{ secretRef: { name: 'stock' } }],
    resources: { requests: { cpu: 1, memory: '1433Mi' }, limits: { memory: '1433Mi' } },
  };
  const pod = { serviceAccountName: 'stock', restartPolicy: 'Never', containers: [container] };
  const spec = { backoffLimit: 0, template: { metadata: { labels: labelsOf(work) }, spec: pod } };
  return { apiVersion: 'batch/v1', kind: 'Job', metadata: { name: work.name }, spec };
}
