// The build of Spark, its connectors and a JRE. Each download is a stage, so that images share them in the cache.
import { asset, type Needs, type Runtime, unique } from '../model';
import type { ContextFiles } from './context';
import { downloadsFor } from './downloads';
import { compileOwnJar, ownSources } from './own-jar';
import { pom } from './pom';
import type { SparkImageProps } from './props';

const MIRRORS = ['https://dlcdn.apache.org/spark', 'https://archive.apache.org/dist/spark'];

/** What S3A, its credential providers and the Glue catalog load, by SDK generation. */
const AWS_SERVICES = {
  1: ['dynamodbv2', 'glue', 'kms', 'lakeformation', 's3', 's3control', 'securitytoken'],
  2: ['dynamodb', 'glue', 'kms', 'lakeformation', 's3', 's3control', 'sso', 'ssooidc', 'sts'],
};

/** Delta's Python API is in its jar, where Python looks only if Spark has downloaded that. */
const DELTA_FOR_PYTHON = `RUN find /opt/spark/jars -name 'delta-core_*' -o -name 'delta-spark_*' \\
  >"$(python3 -c 'import site; print(site.getsitepackages()[0])')/delta.pth"`;

/** The base that has Maven and a JDK. */
export function mavenImage(java: number): string {
  return `docker.io/library/maven:3.9-eclipse-temurin-${java}`;
}

/** A Dockerfile instruction that installs Debian or Ubuntu packages. */
export function aptInstall(...packages: string[]): string {
  return `RUN apt-get update \\
 && DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends ${packages.join(' ')} \\
 && rm -rf /var/lib/apt/lists/*`;
}

/** The Dockerfile and its files. */
export function runtimeContext(props: SparkImageProps, runtime: Runtime, needs: Needs): ContextFiles {
  const { spark, scala, hadoop } = runtime;
  const ownHadoop = props.hadoopVersion !== undefined;
  const maven = props.baseImages?.maven ?? mavenImage(17);
  const jre = `docker.io/library/eclipse-temurin:${runtime.java}-jre-${runtime.ubuntu}`;

  const { bundle, jars, packages, provided, optional } = downloadsFor(runtime, needs, ownHadoop);

  const expected = [`spark-core_${scala}-${spark}.jar`, ...(ownHadoop ? [] : [`hadoop-client-api-${hadoop}.jar`])];
  const mirrors = props.sparkMirror ? [props.sparkMirror.replace(/\/+$/, '')] : MIRRORS;
  const fetchSpark = [spark, ownHadoop ? 'without-hadoop' : runtime.archiveSuffix, expected.join(' '), ...mirrors];
  const services =
    props.awsServices === 'all' ? [] : unique([...AWS_SERVICES[runtime.awsSdk], ...(props.awsServices ?? [])]).sort();
  const trim = ` \\
 && javac -d /tmp /build/TrimAwsBundle.java \\
 && java -cp /tmp TrimAwsBundle /jars/*.jar ${services.join(' ')}`;
  const hasJars = jars.length + packages.length > 0;

  const lines = [
    `FROM ${maven} AS spark`,
    'COPY fetch-spark.sh /build/',
    `RUN ${JSON.stringify(['sh', '/build/fetch-spark.sh', ...fetchSpark])}\n`,
    bundle && `FROM ${maven} AS aws-sdk`,
    bundle && 'COPY fetch-jars.sh aws-sdk.xml TrimAwsBundle.java /build/',
    bundle && `RUN sh /build/fetch-jars.sh /build/aws-sdk.xml${services.length > 0 ? trim : ''}\n`,
    hasJars && 'FROM spark AS jars',
    hasJars && 'COPY fetch-jars.sh pom.xml /build/',
    hasJars && 'RUN sh /build/fetch-jars.sh /build/pom.xml /opt/spark/jars\n',
    optional && 'COPY optional.xml /build/',
    optional && `RUN sh /build/fetch-jars.sh /build/optional.xml || echo "The image goes without ${optional}."\n`,
    `FROM ${hasJars ? 'jars' : 'spark'} AS own-jar`,
    bundle && 'COPY --from=aws-sdk /jars /jars',
    compileOwnJar('/opt/spark/jars', '/jars'),
    `FROM ${props.baseImages?.runtime ?? jre}`,
    'USER 0',
    aptInstall('gettext-base', 'libnss-wrapper', 'procps', 'tini', ...(needs.python ? ['python3'] : [])),
    'COPY --from=spark /opt/spark /opt/spark',
    `RUN (getent group 185 || groupadd --gid 185 spark) \\
 && (getent passwd 185 || useradd --uid 185 --gid 185 --home-dir /opt/spark/work-dir --no-create-home spark) \\
 && install -d -o 185 -g 0 -m 775 /opt/spark/work-dir`,
    'COPY entrypoint.sh decom.sh /opt/',
    bundle && 'COPY --from=aws-sdk /jars /opt/spark/jars',
    hasJars && 'COPY --from=jars /jars /opt/spark/jars',
    'COPY --from=own-jar /out /opt/spark/jars',
    needs.python && needs.connectors.includes('delta') && DELTA_FOR_PYTHON,
    !runtime.podBackend && 'ENV SPARK_EXECUTOR_BACKEND=org.apache.spark.executor.CoarseGrainedExecutorBackend',
    'ENV SPARK_HOME=/opt/spark HOME=/opt/spark/work-dir LANG=C.UTF-8 LC_ALL=C.UTF-8',
    'WORKDIR /opt/spark/work-dir',
    'USER 185',
    'ENTRYPOINT ["/opt/entrypoint.sh"]\n',
  ];
  const assets = ['fetch-spark.sh', 'fetch-jars.sh', 'TrimAwsBundle.java', 'entrypoint.sh', 'decom.sh'];
  return {
    written: {
      Dockerfile: lines.filter(Boolean).join('\n'),
      ...(hasJars && { 'pom.xml': pom(jars, packages, provided) }),
      ...(bundle && { 'aws-sdk.xml': pom([bundle]) }),
      ...(optional && { 'optional.xml': pom([optional]) }),
      ...ownSources(runtime, needs.connectors),
      ...Object.fromEntries(assets.map((name) => [name, asset(`image/${name}`)])),
    },
    copied: {},
  };
}
