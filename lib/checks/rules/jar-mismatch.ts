import { rule } from '../rule';

// These follow a version line of their own.
const OWN_VERSIONS = /^hadoop-(shaded|thirdparty|lzo|ozone)/;

export default rule('jar-mismatch', 'error', {
  why: 'The image has {has}, and a jar built for another release fails with missing classes or settings that it cannot parse.',
  fix: 'Use {right}.',
  jar({ at, text, runtime, group, artifact, version }, report) {
    const from = (owner: string, name: RegExp) => (group ? group === owner : name.test(artifact));
    const named = (name: string, release: string) => (group ? `${group}:${name}:${release}` : `${name}-${release}.jar`);
    const refuse = (has: string, right: string) => report(at, text, { has, right });
    const { hadoop, spark, line, scala } = runtime;
    const forScala = artifact.replace(/_2\.1\d$/, `_${scala}`);
    // Iceberg and Hudi put Spark's line in the name.
    const forLine = forScala.replace(/^(iceberg-spark-runtime-|hudi-spark)\d\.\d/, `$1${line}`);

    if (from('org.apache.hadoop', /^hadoop-(aws|azure|gcp|openstack|common|client)/) && !OWN_VERSIONS.test(artifact)) {
      if (version !== hadoop) refuse(`Hadoop ${hadoop}`, named(artifact, hadoop));
    } else if (from('org.apache.spark', /^spark-(hadoop-cloud|avro|sql-kafka-0-10|protobuf)_/)) {
      const fits = version.startsWith(`${line}.`) && artifact === forScala;
      if (!fits) refuse(`Spark ${spark} on Scala ${scala}`, named(forScala, spark));
    } else if (artifact !== forLine) refuse(`Spark ${line} on Scala ${scala}`, `a release of ${forLine}`);
  },
});
