// The build of Spark, its connectors and a JRE. Each download is a stage, so that images share them in the cache.
import { assetsIn, derive, hostOf, isLoopback, type Needs, type Runtime, unique } from '../model';
import { type ContextFiles, manifestOf } from './context';
import { aptInstall, dockerfile, mavenImage } from './dockerfile';
import { downloadsFor } from './downloads';
import { compileOwnJar, ownSources } from './own-jar';
import { pom } from './pom';
import type { SparkImageProps } from './props';
import { type Sources, sourcesOf } from './sources';

const ARCHIVE = 'https://archive.apache.org/dist/spark';
const MIRRORS = ['https://dlcdn.apache.org/spark', ARCHIVE];

/** A mirror's own checksum would show only that the download is whole. One on this machine is the user's own copy. */
const checksumSources = (mirror = '') =>
  derive(mirror, (known) => (isLoopback(hostOf(known)) ? known : `https://downloads.apache.org/spark ${ARCHIVE}`));

/** What S3A, its credential providers and the Glue catalog load, by SDK generation. */
const AWS_SERVICES = {
  1: ['dynamodbv2', 'glue', 'kms', 'lakeformation', 's3', 's3control', 'securitytoken'],
  2: ['dynamodb', 'glue', 'kms', 'lakeformation', 's3', 's3control', 'sso', 'ssooidc', 'sts'],
};

/** Delta's Python API is in its jar, where Python looks only if Spark has downloaded that. */
const DELTA_FOR_PYTHON = `RUN find /opt/spark/jars -name 'delta-core_*' -o -name 'delta-spark_*' \\
  >"$(python3 -c 'import site; print(site.getsitepackages()[0])')/delta.pth"`;

const SPARK_USER = `RUN (getent group 185 || groupadd --gid 185 spark) \\
 && (getent passwd 185 || useradd --uid 185 --gid 185 --home-dir /opt/spark/work-dir --no-create-home spark) \\
 && install -d -o 185 -g 0 -m 775 /opt/spark/work-dir`;

const CLASS_DATA = '/opt/spark/class-data';

type Downloads = ReturnType<typeof downloadsFor>;

/** With no `platform`, each stage runs on the image's own, which not every builder then names. */
function finishJars(folder: string, { platform }: SparkImageProps): string {
  const finish = `RUN sh /build/finish-jars.sh ${folder}`;
  return platform?.length ? `ARG TARGETARCH\n${finish} "$TARGETARCH"` : `${finish} "$(dpkg --print-architecture)"`;
}

function sparkStage(props: SparkImageProps, { spark, scala, hadoop, archiveSuffix }: Runtime, sources: Sources) {
  const { hadoopVersion: ownHadoop, sparkMirror, sparkChecksum = '' } = props;
  const expected = [`spark-core_${scala}-${spark}.jar`, ...(ownHadoop ? [] : [`hadoop-client-api-${hadoop}.jar`])];
  const mirrors = sparkMirror ? [sparkMirror.replace(/\/+$/, '')] : MIRRORS;
  const archive = [spark, ownHadoop ? 'without-hadoop' : archiveSuffix, expected.join(' '), sparkChecksum];
  return [
    'FROM tools AS spark',
    'COPY image/fetch-spark.sh /build/',
    sources.run('sh', '/build/fetch-spark.sh', ...archive, checksumSources(mirrors[0]), ...mirrors),
    finishJars('/opt/spark/jars', props),
  ];
}

function awsStage(props: SparkImageProps, { awsSdk }: Runtime, sources: Sources) {
  const { awsServices = [] } = props;
  const kept = awsServices !== 'all' && unique([...AWS_SERVICES[awsSdk], ...awsServices]).sort();
  return [
    'FROM tools AS aws-sdk',
    'COPY aws-sdk.xml /build/',
    sources.run('sh', '/build/fetch-aws-sdk.sh', ...(kept || [])),
    finishJars('/jars', props),
  ];
}

function jarsStage(props: SparkImageProps, { optional }: Downloads, sources: Sources) {
  const tryOptional = `sh /build/fetch-jars.sh /build/optional.xml || echo "The image goes without ${optional}."`;
  return [
    'FROM spark AS jars',
    `COPY pom.xml ${optional ? 'optional.xml ' : ''}/build/`,
    sources.run('sh', '/build/fetch-jars.sh', '/build/pom.xml'),
    optional && sources.run('sh', '-c', tryOptional),
    finishJars('/jars', props),
  ];
}

/** The Dockerfile and its files. */
export function runtimeContext(props: SparkImageProps, runtime: Runtime, needs: Needs): ContextFiles {
  const maven = props.baseImages?.maven ?? mavenImage(17);
  const jre = `docker.io/library/eclipse-temurin:${runtime.java}-jre-${runtime.ubuntu}`;
  const downloads = downloadsFor(runtime, needs, props.hadoopVersion !== undefined);
  const { bundle, jars, packages, provided, optional } = downloads;
  const hasJars = jars.length + packages.length > 0;
  const sources = sourcesOf(props);

  const Dockerfile = dockerfile([
    // Jars are the same on every platform, so no emulator need run these stages.
    `FROM ${props.platform?.length ? '--platform=$BUILDPLATFORM ' : ''}${maven} AS tools`,
    'COPY image/tools image/fetch-aws-sdk.sh image/fetch-jars.sh image/finish-jars.sh /build/',
    sources.copy,
    'RUN mkdir /tools && javac -d /tools /build/*.java',
    ...sparkStage(props, runtime, sources),
    ...(bundle ? awsStage(props, runtime, sources) : []),
    ...(hasJars ? jarsStage(props, downloads, sources) : []),

    `FROM ${hasJars ? 'jars' : 'spark'} AS own-jar`,
    bundle && 'COPY --from=aws-sdk /jars /jars',
    compileOwnJar('/opt/spark/jars', '/jars'),
    'COPY class-data /build/class-data',
    'RUN sh /build/class-data/compile.sh && sh /build/finish-jars.sh /out',

    `FROM ${props.baseImages?.runtime ?? jre}`,
    'USER 0',
    aptInstall('curl', 'gettext-base', 'libnss-wrapper', 'procps', 'tini', ...(needs.python ? ['python3'] : [])),
    'COPY --from=spark /opt/spark /opt/spark',
    SPARK_USER,
    'COPY image/entrypoint.sh image/await-driver.sh image/decom.sh image/start-java.sh /opt/',
    bundle && 'COPY --from=aws-sdk /jars /opt/spark/jars',
    hasJars && 'COPY --from=jars /jars /opt/spark/jars',
    'COPY --from=own-jar /out /opt/spark/jars',
    `COPY --from=own-jar /class-data ${CLASS_DATA}`,
    needs.python && needs.connectors.includes('delta') && DELTA_FOR_PYTHON,
    !runtime.podBackend && 'ENV SPARK_EXECUTOR_BACKEND=org.apache.spark.executor.CoarseGrainedExecutorBackend',
    'ENV SPARK_HOME=/opt/spark HOME=/opt/spark/work-dir LANG=C.UTF-8 LC_ALL=C.UTF-8',
    'WORKDIR /opt/spark/work-dir',
    `RUN bash ${CLASS_DATA}/make-archive.sh${needs.python ? ` && python3 ${CLASS_DATA}/compile-python.py` : ''}`,
    'USER 185',
    'ENTRYPOINT ["/opt/entrypoint.sh"]',
  ]);
  return {
    written: {
      Dockerfile,
      ...(hasJars && { 'pom.xml': pom(jars, packages, provided) }),
      ...(bundle && { 'aws-sdk.xml': pom([bundle]) }),
      ...(optional && { 'optional.xml': pom([optional]) }),
      ...ownSources(),
      ...assetsIn('image'),
      ...assetsIn('class-data'),
      ...sources.files,
      ...manifestOf(props.platform, sources.secrets),
    },
    copied: {},
  };
}
