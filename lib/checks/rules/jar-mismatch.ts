import type { Runtime, TableFormat } from '../../model';
import { FORMAT_NAMES, formatJar, formatOf, isArtifactFor, misfitOf, newestLineFor, usualRelease } from '../../spark';
import { rule } from '../rule';
import type { Jar } from '../subjects/jars';

// These follow a version line of their own.
const OWN_VERSIONS = /^hadoop-(shaded|thirdparty|lzo|ozone)/;

/** What the image has that a jar of Iceberg or Delta does not fit. */
function againstFormat(format: TableFormat, { runtime, artifact, version }: Jar): string | undefined {
  if (!/^\d+\.\d/.test(version)) return undefined;
  if (!isArtifactFor(runtime, format, artifact, version)) return `Spark ${runtime.line} on Scala ${runtime.scala}`;
  const named = runtime.formats?.[format] ?? version;
  return named === version ? misfitOf(format, version, runtime) : `${FORMAT_NAMES[format]} ${named}`;
}

/** The jar of a format that does fit, in words. */
function rightJar(format: TableFormat, runtime: Runtime): string {
  const named = runtime.formats?.[format];
  const release = named && !misfitOf(format, named, runtime) ? named : usualRelease(format, runtime);
  if (release) return formatJar(format, release, runtime);
  return `Spark ${newestLineFor(format)}, the newest that ${FORMAT_NAMES[format]} is known to have a release for`;
}

export default rule('jar-mismatch', 'error', {
  why: 'The image has {has}, and a jar built for another release fails with missing classes or settings that it cannot parse.',
  fix: 'Use {right}.',
  jar(jar, report) {
    const { at, text, runtime, group, artifact, version } = jar;
    const from = (owner: string, name: RegExp) => (group ? group === owner : name.test(artifact));
    const named = (name: string, release: string) => (group ? `${group}:${name}:${release}` : `${name}-${release}.jar`);
    const refuse = (has: string, right: string) => report(at, text, { has, right });
    const { hadoop, spark, line, scala } = runtime;
    const forScala = artifact.replace(/_2\.1\d$/, `_${scala}`);
    // Hudi puts Spark's line in the name.
    const forLine = forScala.replace(/^hudi-spark\d\.\d/, `hudi-spark${line}`);
    const format = formatOf(artifact);

    if (format) {
      const has = againstFormat(format, jar);
      if (has) refuse(has, rightJar(format, runtime));
    } else if (
      from('org.apache.hadoop', /^hadoop-(aws|azure|gcp|openstack|common|client)/) &&
      !OWN_VERSIONS.test(artifact)
    ) {
      if (version !== hadoop) refuse(`Hadoop ${hadoop}`, named(artifact, hadoop));
    } else if (from('org.apache.spark', /^spark-(hadoop-cloud|avro|sql-kafka-0-10|protobuf)_/)) {
      const fits = version.startsWith(`${line}.`) && artifact === forScala;
      if (!fits) refuse(`Spark ${spark} on Scala ${scala}`, named(forScala, spark));
    } else if (artifact !== forLine) refuse(`Spark ${line} on Scala ${scala}`, `a release of ${forLine}`);
  },
});
