// What S3 support weighs, and a rebuild beside a first build. It needs buildah, and takes the cluster tests' variables.
import { execFileSync } from 'node:child_process';
import { randomUUID } from 'node:crypto';
import { cpSync, appendFileSync, readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { App, Chart } from 'cdk8s';
import { SparkImage, type SparkImageProps } from '../lib';
import { awsBundle } from '../lib/spark/connectors';
import { runtimeOf } from '../lib/spark/versions';
import { contextsOf } from '../lib/constructs/parts/spark-image';
import { median, ROOT, timed, work } from './measure';

const sparkVersion = '4.1.4';
const buildah = (...args: string[]) => execFileSync('buildah', args, { encoding: 'utf8' }).trim();

// Each round leaves some gigabytes of layers that nothing can use again.
const made: string[] = [];
process.on('exit', () => made.toReversed().forEach((image) => buildah('rmi', image)));

function build(props: Partial<SparkImageProps>) {
  const app = new App({ outdir: join(work, 'dist') });
  const image = new SparkImage(new Chart(app, 'bench'), 'Image', {
    repository: '',
    sparkVersion,
    sparkMirror: process.env.TEST_SPARK_MIRROR,
    ...props,
  });
  app.synth();
  const { seconds } = timed(['node', 'build/cli/main.js', 'build', app.outdir, '--push', '--builder', 'buildah']);
  made.push(
    ...contextsOf(app)
      .map(({ reference }) => reference)
      .filter((reference) => !made.includes(reference)),
  );
  return { seconds, reference: image.reference };
}

/** A copy of the Maven base that no cached layer descends from. */
function freshBase(name: string): string {
  const container = buildah('from', name);
  buildah('config', '--env', `BENCH=${randomUUID()}`, container);
  const copy = `localhost/bench-${randomUUID()}`;
  buildah('commit', '--quiet', '--rm', container, copy);
  made.push(copy);
  return copy;
}

const rounds = Array.from({ length: 3 }, () => {
  const project = join(work, randomUUID());
  cpSync(join(ROOT, 'examples/third-party-s3/app'), project, { recursive: true });
  const baseImages = {
    maven: freshBase('docker.io/library/maven:3.9-eclipse-temurin-17'),
    runtime: freshBase('docker.io/library/eclipse-temurin:17-jre-noble'),
  };
  const props = {
    repository: `${process.env.TEST_REGISTRY}/bench-${randomUUID()}`,
    connectors: ['s3' as const],
    baseImages,
    mavenProject: project,
  };
  const first = build(props);
  appendFileSync(join(project, 'src/main/java/com/example/Ingest.java'), 'class Changed {}\n');
  const again = build(props);
  console.log(`first build ${first.seconds.toFixed(1)} s, after a change ${again.seconds.toFixed(1)} s`);
  return { first: first.seconds, again: again.seconds, reference: again.reference };
});
const first = median(rounds.map((round) => round.first));
const again = median(rounds.map((round) => round.again));
console.log(
  `build and push, first / after a change to the Java code: ${first.toFixed(1)} s / ${again.toFixed(1)} s = ${(first / again).toFixed(1)}`,
);

const container = buildah('from', '--pull-never', rounds[0]?.reference ?? '');
const listing = buildah(
  'run',
  '--network',
  'host',
  container,
  'sh',
  '-c',
  'cd /opt/spark/jars && stat -c %s hadoop-aws-* bundle-* analyticsaccelerator-* spark-hadoop-cloud*',
);
buildah('rm', container);
const ours = listing.split('\n').reduce((sum, size) => sum + Number(size), 0);

const runtime = runtimeOf(sparkVersion);
for (const artifact of runtime ? [awsBundle(runtime), `org.apache.hadoop:hadoop-aws:${runtime.hadoop}`] : []) {
  timed(
    ['mvn', '-B', '-q', 'dependency:copy', `-Dartifact=${artifact}`, `-DoutputDirectory=${join(work, 'whole')}`],
    work,
  );
}
const whole = readdirSync(join(work, 'whole')).reduce((sum, name) => sum + statSync(join(work, 'whole', name)).size, 0);
console.log(
  `S3 support, ours / hadoop-aws with the whole SDK: ${(ours / 1e6).toFixed(1)} MB / ${(whole / 1e6).toFixed(1)} MB = ${(ours / whole).toFixed(3)}`,
);
