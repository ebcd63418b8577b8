import { awsBundle } from './connectors';
import { type Problem, rule } from './findings';
import type { Runtime } from './versions';

const jarMismatch = rule(
  'jar-mismatch',
  'error',
  'The image has {has}, and a jar built for another release fails with missing classes or settings that it cannot parse.',
  'Use {right}.',
);
const sdkMismatch = rule(
  'sdk-mismatch',
  'warning',
  'S3A in Hadoop {hadoop} was built and tested against another AWS SDK.',
  "Use {right}, which the 's3' connector of a SparkImage brings.",
);

// These follow a version line of their own.
const OWN_VERSIONS = /^hadoop-(shaded|thirdparty|lzo|ozone)/;

/** What is wrong with a Maven coordinate, or a jar's file name, on a runtime. */
export function jarProblems(at: string, jar: string, runtime: Runtime): Problem[] {
  const file = /([^/]+?)-(\d+\.\d[\da-z.]*)(-[\w.-]+)?\.jar$/.exec(jar);
  const coordinate = jar.endsWith('.jar') ? undefined : jar.trim().split(':');
  const [group, artifact, version] = coordinate ?? [undefined, file?.[1], file?.[2]];
  if (!artifact || !version) return [];
  const from = (owner: string, name: RegExp) => (group ? group === owner : name.test(artifact));
  const named = (name: string, release: string) => (group ? `${group}:${name}:${release}` : `${name}-${release}.jar`);
  const refuse = (has: string, right: string) => [jarMismatch(at, jar, { has, right })];
  const forScala = artifact.replace(/_2\.1\d$/, `_${runtime.scala}`);

  if (from('org.apache.hadoop', /^hadoop-(aws|azure|gcp|openstack|common|client)/) && !OWN_VERSIONS.test(artifact)) {
    return version === runtime.hadoop ? [] : refuse(`Hadoop ${runtime.hadoop}`, named(artifact, runtime.hadoop));
  }
  if (from('org.apache.spark', /^spark-(hadoop-cloud|avro|sql-kafka-0-10|protobuf)_/)) {
    const fits = version.startsWith(`${runtime.line}.`) && artifact === forScala;
    return fits ? [] : refuse(`Spark ${runtime.spark} on Scala ${runtime.scala}`, named(forScala, runtime.spark));
  }
  // Iceberg and Hudi put Spark's line in the name.
  const forLine = forScala.replace(/^(iceberg-spark-runtime-|hudi-spark)\d\.\d/, `$1${runtime.line}`);
  if (artifact !== forLine) return refuse(`Spark ${runtime.line} on Scala ${runtime.scala}`, `a release of ${forLine}`);
  const sdk = awsBundle(runtime);
  const isBundle = artifact === 'aws-java-sdk-bundle' || (group === 'software.amazon.awssdk' && artifact === 'bundle');
  return isBundle && version !== runtime.awsSdkVersion
    ? [sdkMismatch(at, jar, { hadoop: runtime.hadoop, right: sdk })]
    : [];
}
