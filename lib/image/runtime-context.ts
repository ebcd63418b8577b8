// The build of Spark, its connectors and a JRE. Each download is a stage, so that images share them in the cache.
import { asset, assetsIn, type Needs, type Runtime, unique } from '../model';
import { awsBundle, binding, CONNECTORS } from '../spark';
import type { ContextFiles } from './context';
import { pom } from './pom';
import type { SparkImageProps } from './props';

const MIRRORS = ['https://dlcdn.apache.org/spark', 'https://archive.apache.org/dist/spark'];

/** What S3A, its credential providers and the Glue catalog load, by SDK generation. */
const AWS_SERVICES = {
  1: ['dynamodbv2', 'glue', 'kms', 'lakeformation', 's3', 's3control', 'securitytoken'],
  2: ['dynamodb', 'glue', 'kms', 'lakeformation', 's3', 's3control', 'sso', 'ssooidc', 'sts'],
};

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

/** The instructions that compile the library's own jar into /out, against the jars in these folders. */
export function compileOwnJar(...folders: string[]): string {
  return `COPY jvm /build/jvm
RUN sh /build/jvm/compile.sh ${folders.join(' ')}
`;
}

/** The Dockerfile and its files. */
export function runtimeContext(props: SparkImageProps, runtime: Runtime, needs: Needs): ContextFiles {
  const { spark, scala, hadoop } = runtime;
  const ownHadoop = props.hadoopVersion !== undefined;
  const maven = props.baseImages?.maven ?? mavenImage(17);
  const jre = `docker.io/library/eclipse-temurin:${props.javaVersion ?? runtime.java}-jre-${runtime.ubuntu}`;

  const bundle = needs.connectors.includes('s3') ? awsBundle(runtime) : undefined;
  const artifact = (jar: string) => jar.split(':', 2).join(':');
  const exact = unique([
    ...needs.connectors.flatMap((connector) => CONNECTORS[connector].jars(runtime)),
    ...(ownHadoop ? ['api', 'runtime'].map((part) => `org.apache.hadoop:hadoop-client-${part}:${hadoop}`) : []),
  ]);
  // The without-hadoop archive also lacks the libraries that Spark shares with Hadoop, such as its logging.
  const withDependencies = [...needs.packages, ...(ownHadoop ? [`org.apache.spark:spark-sql_${scala}:${spark}`] : [])];
  const provided = ['org.apache.hadoop:*', 'org.scala-lang:*', ...(bundle ? [artifact(bundle)] : [])];
  // With no checkpoint writer in it, the jar serves only programs that name Spark's binding, and not every mirror has it.
  const optional = runtime.abortableCheckpoints ? undefined : exact.find((jar) => jar === binding(runtime));
  const jars = exact.filter((jar) => jar !== bundle && jar !== optional);
  const packages = withDependencies.filter((jar) => !exact.map(artifact).includes(artifact(jar)));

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
      ...assetsIn('jvm'),
      ...Object.fromEntries(assets.map((name) => [name, asset(`image/${name}`)])),
    },
    copied: {},
  };
}
