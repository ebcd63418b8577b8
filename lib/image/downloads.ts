// The jars that a built image has besides those of Spark's archive, as Maven coordinates.
import { type Needs, type Runtime, unique } from '../model';
import { awsBundle, binding, CONNECTORS, formatOf } from '../spark';

const artifact = (jar: string) => jar.split(':', 2).join(':');

/** `ownHadoop` says that the archive is the one without Hadoop. */
export function downloadsFor(runtime: Runtime, { connectors, packages: asked }: Needs, ownHadoop: boolean) {
  const { spark, scala, hadoop } = runtime;
  const hasSdk = connectors.includes('s3') || (connectors.includes('iceberg-aws') && runtime.awsSdk === 2);
  const bundle = hasSdk ? awsBundle(runtime, connectors) : undefined;
  const exact = unique([
    ...connectors.flatMap((name) => CONNECTORS[name].jars?.(runtime) ?? []),
    ...(ownHadoop ? ['api', 'runtime'].map((part) => `org.apache.hadoop:hadoop-client-${part}:${hadoop}`) : []),
  ]);
  const ofConnectors = connectors.flatMap((name) => CONNECTORS[name].packages?.(runtime) ?? []);
  // The without-hadoop archive also lacks the libraries that Spark shares with Hadoop, such as its logging.
  const shared = ownHadoop ? [`org.apache.spark:spark-sql_${scala}:${spark}`] : [];
  const taken = [...exact, ...ofConnectors].map(artifact);
  const isNew = (jar: string) =>
    !taken.includes(artifact(jar)) && !connectors.some((name) => name === formatOf(jar.split(':')[1]));
  // With no checkpoint writer in it, the jar serves only programs that name Spark's binding, and not every mirror has it.
  const optional = runtime.abortableCheckpoints ? undefined : exact.find((jar) => jar === binding(runtime));
  return {
    /** The AWS SDK, which has a stage of its own. */
    bundle,
    /** One that the build goes without if it cannot be had. */
    optional,
    /** Those that are taken alone. */
    jars: exact.filter((jar) => jar !== awsBundle(runtime) && jar !== optional),
    /** Those that come with their dependencies, except for the ones in `provided`. */
    packages: [...asked.filter(isNew), ...shared, ...ofConnectors],
    provided: ['org.apache.hadoop:*', 'org.scala-lang:*', ...(bundle ? [artifact(bundle)] : [])],
  };
}
