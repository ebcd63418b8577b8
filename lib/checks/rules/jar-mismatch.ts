import type { Runtime, TableFormat } from '../../model';
import {
  FORMAT_NAMES,
  formatJar,
  formatOf,
  isArtifactFor,
  misfitOf,
  newestMinorFor,
  s3aFailure,
  usualRelease,
} from '../../spark';
import { errorIf, rule } from '../rule';
import type { Jar } from '../subjects/jars';

// These follow versions of their own.
const OWN_VERSIONS = /^hadoop-(shaded|thirdparty|lzo|ozone)/;

/** What the image has that a jar of Iceberg or Delta does not fit. */
function againstFormat(format: TableFormat, { runtime, artifact, version }: Jar): string | undefined {
  if (!/^\d+\.\d/.test(version)) return undefined;
  if (!isArtifactFor(runtime, format, artifact, version)) return `Spark ${runtime.minor} on Scala ${runtime.scala}`;
  const named = runtime.formats?.[format] ?? version;
  return named === version ? misfitOf(format, version, runtime) : `${FORMAT_NAMES[format]} ${named}`;
}

/** The jar of a format that does fit, in words. */
function rightJar(format: TableFormat, runtime: Runtime): string {
  const named = runtime.formats?.[format];
  const release = named && !misfitOf(format, named, runtime) ? named : usualRelease(format, runtime);
  if (release) return formatJar(format, release, runtime);
  return `Spark ${newestMinorFor(format)}, the newest that ${FORMAT_NAMES[format]} is known to have a release for`;
}

/** Whoever builds an image may take a newer Scala than a release has, but no older one. */
const isForOlderScala = (artifact: string, { scala }: Runtime) => (/_(2\.1\d)$/.exec(artifact)?.[1] ?? scala) < scala;

/** Whether a jar of another Hadoop is known to fail. In our own images, a second copy of any other is refused. */
function failsOnHadoop({ artifact, version, runtime, workload }: Jar): boolean {
  if (artifact !== 'hadoop-aws') return workload?.isOwn !== false;
  const failure = s3aFailure(version, runtime);
  const overridesDefaults = workload !== undefined && workload.s3a('threads.keepalivetime').length > 0;
  return failure === 'classes' || (failure === 'defaults' && !overridesDefaults);
}

function fixForScala(wanted: string, { scala, scalas }: Runtime): string {
  const ofImage = scalas.includes(wanted) ? `, or set the image's scalaVersion to '${wanted}'` : '';
  return `The image has Scala ${scala}. Build for that${ofImage}.`;
}

export default rule('error', {
  description: 'The jar is built for another Spark, Scala, Java or Hadoop version, and fails with missing classes.',
  dependencies({ runtime, files }, report) {
    for (const { at, pins, scalas = [] } of files) {
      const [scala] = scalas;
      if (scala && !scalas.includes(runtime.scala)) report(at, `Scala ${scala}`, { fix: fixForScala(scala, runtime) });
      // Delta's Python package calls into PySpark and into Delta's jar.
      const release = pins?.['delta-spark'];
      const fix = "Remove delta-spark from the list. Catalog.delta() brings Delta's Python API with its jar.";
      if (release && misfitOf('delta', release, runtime)) report(at, `delta-spark==${release}`, { fix });
    }
  },
  workload({ isOwn, mainFile = '', runtime, packages }, report) {
    const scala = /_(2\.1[1-3])(-[^/]*)?\.jar$/.exec(mainFile)?.[1];
    if (isOwn && runtime && scala && scala !== runtime.scala)
      report('mainApplicationFile', mainFile, { fix: fixForScala(scala, runtime) });
    const gcs = packages.find((jar) => /^\s*com\.google\.cloud\.bigdataoss:gcs-connector:[^:]+$/.test(jar));
    const why = "Without the shaded classifier, which spark.jars.packages cannot name, its Guava clashes with Spark's.";
    const fix = "Use SparkImage's gcs connector, or put the URL of the shaded jar in spark.jars.";
    if (gcs) report('spark.jars.packages', gcs.trim(), { why, fix, severity: 'warning' });
  },
  jar(jar, report) {
    const { at, text, runtime, group, artifact, version, workload } = jar;
    const from = (owner: string, name: RegExp) => (group ? group === owner : name.test(artifact));
    const named = (name: string, release: string) => (group ? `${group}:${name}:${release}` : `${name}-${release}.jar`);
    const refuse = (has: string, right: string, isKnownToFail = true) => {
      const isSeen = workload?.knowsImage !== false || isForOlderScala(artifact, runtime);
      const fix = `The image ${isSeen ? 'has' : 'probably has'} ${has}. Use ${right}.`;
      report(at, text, { fix, ...errorIf(isSeen && isKnownToFail) });
    };
    const { hadoop, spark, minor, scala } = runtime;
    const forScala = artifact.replace(/_2\.1\d$/, `_${scala}`);
    // Hudi puts Spark's minor version in the name.
    const forMinor = forScala.replace(/^hudi-spark\d\.\d/, `hudi-spark${minor}`);
    const format = formatOf(artifact);

    if (format) {
      const has = againstFormat(format, jar);
      if (has) refuse(has, rightJar(format, runtime));
    } else if (
      from('org.apache.hadoop', /^hadoop-(aws|azure|gcp|openstack|common|client)/) &&
      !OWN_VERSIONS.test(artifact)
    ) {
      if (version !== hadoop) refuse(`Hadoop ${hadoop}`, named(artifact, hadoop), failsOnHadoop(jar));
    } else if (from('org.apache.spark', /^spark-(hadoop-cloud|avro|sql-kafka-0-10|protobuf)_/)) {
      const fits = version.startsWith(`${minor}.`) && artifact === forScala;
      // In a manifest, a module of another minor release often runs.
      const isFar = workload?.isOwn !== false || artifact !== forScala || version[0] !== minor[0];
      if (!fits) refuse(`Spark ${spark} on Scala ${scala}`, named(forScala, spark), isFar);
    } else if (artifact !== forMinor) refuse(`Spark ${minor} on Scala ${scala}`, `a release of ${forMinor}`);
  },
});
