// Which release of a table format fits a runtime, and what its jar is called. versions.ts has the figures.
import type { Runtime, TableFormat } from '../model';
import { DELTA_DEFAULT_MINORS, DELTA_NAMES, FORMAT_NEEDS, FORMAT_RELEASES, isBefore } from './versions';

/** The formats, with their names in messages. */
export const FORMAT_NAMES: Readonly<Record<TableFormat, string>> = { iceberg: 'Iceberg', delta: 'Delta' };

/** The format whose main jar an artifact is. */
export function formatOf(artifact = ''): TableFormat | undefined {
  if (artifact.startsWith('iceberg-spark-runtime-')) return 'iceberg';
  return /^delta-(core|spark)_/.test(artifact) ? 'delta' : undefined;
}

/** The release of a format among some Maven coordinates. */
export function releaseAmong(packages: readonly string[], format: TableFormat): string | undefined {
  return packages.map((jar) => jar.split(':')).find(([, artifact]) => formatOf(artifact) === format)?.[2];
}

/** The coordinate of a format's main jar. */
export function formatJar(format: TableFormat, release: string, { minor, scala }: Runtime): string {
  if (format === 'iceberg') return `org.apache.iceberg:iceberg-spark-runtime-${minor}_${scala}:${release}`;
  if (isBefore(release, DELTA_NAMES.spark)) return `io.delta:delta-core_${scala}:${release}`;
  if (isBefore(release, DELTA_NAMES.withMinor)) return `io.delta:delta-spark_${scala}:${release}`;
  return `io.delta:delta-spark_${minor}_${scala}:${release}`;
}

/** Whether an artifact is the one that a release of its format has for a runtime. */
export function isArtifactFor(runtime: Runtime, format: TableFormat, artifact: string, release: string): boolean {
  if (formatJar(format, release, runtime).includes(`:${artifact}:`)) return true;
  if (artifact !== `delta-spark_${runtime.scala}` || isBefore(release, DELTA_NAMES.withMinor)) return false;
  // That of a release which is newer than the table cannot be known.
  return (DELTA_DEFAULT_MINORS[release.split('.', 2).join('.')] ?? runtime.minor) === runtime.minor;
}

/** What a runtime has that keeps a release from running on it, in words. Undefined if it fits. */
export function misfitOf(format: TableFormat, release: string, runtime: Runtime): string | undefined {
  const { from = release, to = release } = FORMAT_RELEASES[format][runtime.minor] ?? {};
  const { java = 0, spark = '0' } = FORMAT_NEEDS[format].find((needs) => !isBefore(release, needs.from)) ?? {};
  if (isBefore(release, from) || isBefore(to, release) || isBefore(runtime.spark, spark))
    return `Spark ${runtime.spark}`;
  return runtime.java < java ? `Java ${runtime.java}` : undefined;
}

/** The release that the table has for a runtime. */
export function usualRelease(format: TableFormat, runtime: Runtime): string | undefined {
  return FORMAT_RELEASES[format][runtime.minor]?.picks.find((release) => !misfitOf(format, release, runtime));
}

/** The release that an image with this runtime has, if it has the format. */
export function releaseOf(format: TableFormat, runtime: Runtime): string | undefined {
  return runtime.formats?.[format] ?? usualRelease(format, runtime);
}

/** The newest Spark minor version that the table has a release for. */
export function newestMinorFor(format: TableFormat): string | undefined {
  return Object.entries(FORMAT_RELEASES[format]).findLast(([, { picks }]) => picks.length > 0)?.[0];
}
