// Writes assets/tables/keys.tsv from the real jars. It needs Java 17, Maven and pip, and downloads about 3 GB once.
import { execFileSync } from 'node:child_process';
import { existsSync, mkdirSync, renameSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { awsBundle, CONNECTORS } from '../lib/spark/connectors';
import { runtimeOf } from '../lib/spark/versions';

const RELEASES = ['3.2.4', '3.3.4', '3.4.4', '3.5.10', '4.0.5', '4.1.4', '4.2.1', '4.3.0'];
const cache = join(tmpdir(), 'spark-constructs-keys');
const run = (program: string, ...args: string[]) =>
  execFileSync(program, args, {
    cwd: cache,
    encoding: 'utf8',
    stdio: ['ignore', 'pipe', 'inherit'],
    maxBuffer: 2 ** 26,
  });

/** The pyspark package holds the jars of Spark's archive. The connectors come from Maven. */
function jarsOf(release: string): string {
  const folder = join(cache, release);
  const runtime = runtimeOf(release);
  if (existsSync(folder) || !runtime) return folder;
  const [archive, unpacked] = [`pyspark-${release}.tar.gz`, `pyspark-${release}/deps/jars`];
  if (!existsSync(join(cache, archive))) run('pip', 'download', '--no-deps', `pyspark==${release}`);
  run('tar', '-xzf', archive, unpacked);
  const jars = new Set(
    [CONNECTORS.s3, CONNECTORS.azure, CONNECTORS.gcs].flatMap((connector) => connector.jars?.(runtime) ?? []),
  );
  // The SDK and the binding classes hold no keys.
  for (const jar of [...jars].filter((name) => name !== awsBundle(runtime) && !name.includes('spark-hadoop-cloud'))) {
    const artifact = jar.replace(/:shaded$/, ':jar:shaded');
    run('mvn', '-B', '-q', 'dependency:copy', `-Dartifact=${artifact}`, `-DoutputDirectory=${unpacked}`);
  }
  renameSync(join(cache, unpacked), folder);
  return folder;
}

mkdirSync(cache, { recursive: true });
run('javac', '-d', 'classes', join(__dirname, 'ExtractKeys.java'), join(__dirname, 'Probe.java'));
const rows = new Map<string, string[]>();
for (const release of RELEASES) {
  console.log(`Spark ${release}`);
  const classPath = [join(jarsOf(release), '*'), 'classes'].join(delimiter);
  const output = run('java', '-XX:TieredStopAtLevel=1', '-cp', classPath, 'ExtractKeys');
  for (const row of output.split('\n').filter((line) => line.includes('\t'))) {
    rows.set(row, [...(rows.get(row) ?? []), runtimeOf(release)?.minor ?? '']);
  }
}
const table = [...rows].map(
  ([row, lines]) => `${row}\t${lines.length === RELEASES.length ? 'all' : lines.join(' ')}\n`,
);
writeFileSync(join(__dirname, '../assets/tables/keys.tsv'), table.sort().join(''));
