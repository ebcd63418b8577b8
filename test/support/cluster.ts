// A namespace and a bucket on a real cluster. docs/testing.md lists the variables that say where.
import { execFile, spawn } from 'node:child_process';
import { randomBytes } from 'node:crypto';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { AwsClient } from 'aws4fetch';
import { App, Chart } from 'cdk8s';
import { acknowledge, S3Credentials, S3Storage, SparkDefaults, SparkImage } from '../../lib';
import { contextsOf } from '../../lib/constructs/parts/spark-image';
import { pushImages } from './images';

export function setting(name) {
  const value = process.env[`TEST_${name}`];
  if (!value) throw new Error(`Set TEST_${name}. docs/testing.md says to what.`);
  return value;
}

export const keysOf = (who) => ({
  accessKeyId: setting(`${who}_ACCESS_KEY`),
  secretAccessKey: setting(`${who}_SECRET_KEY`),
});

export const ROOT = join(__dirname, '../..');
export const ALL_ROWS = { rows: 100_000, distinct: 100_000, sum: 4_999_950_000 };
export const SPARK_VERSION = process.env.TEST_SPARK_VERSION ?? '4.1.4';

/** One release of each line. 3.4.3 and 4.0.2 are patches in which Spark's binding keeps old rows. */
export const EVERY_MINOR = ['3.2.1', '3.3.4', '3.4.3', '3.5.10', '4.0.2', '4.1.4', '4.2.1', '4.3.0'];

/** Tests that give an image these share its layers. */
export const CONNECTORS = ['s3', 'gcs', 'azure', 'avro'];

/** This environment without the settings that npm hands down to scripts, which would reach an install elsewhere. */
export const outsideNpm = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_(package|lifecycle|config_(local_)?prefix)/.test(name)),
);

/** The end of a log, without the JVM's stack frames, which would crowd out the message. */
const endOf = (log) => log.replace(/^\s+at .*\n/gm, '').slice(-6000);

export function run(program, args, { input = '', ...options } = {}): Promise<string> {
  return new Promise((resolve, reject) => {
    const child = execFile(
      program,
      args,
      { cwd: ROOT, env: process.env, maxBuffer: 2 ** 28, ...options },
      (error, stdout, stderr) =>
        error
          ? reject(
              new Error(`${program} ${args.join(' ')}\n${endOf(stdout)}\n${endOf(stderr)}`, {
                cause: stderr,
              }),
            )
          : resolve(stdout),
    );
    child.stdin.on('error', () => undefined).end(input);
  });
}

/** The first result of `probe` that is truthy. */
export async function until(what, probe, seconds = 600) {
  for (const end = Date.now() + seconds * 1000; Date.now() < end; await sleep(3000)) {
    const result = await probe();
    if (result) return result;
  }
  throw new Error(`Gave up waiting for ${what}.`);
}

export class Site {
  readonly name: string;
  readonly outdir = mkdtempSync(join(tmpdir(), 'spark-site-'));
  /** The keys that pods use. The tests' own also make buckets. */
  readonly keys = keysOf(process.env.TEST_S3_JOB_ACCESS_KEY ? 'S3_JOB' : 'S3');
  private readonly client = new AwsClient({ ...keysOf('S3'), service: 's3', region: 'us-east-1' });
  private readonly forwards = [];
  private readonly buckets = [];

  constructor(label) {
    this.name = `test-${label}-${randomBytes(4).toString('hex')}`;
  }

  async open() {
    await run('kubectl', ['create', 'namespace', this.name]);
    await run('kubectl', ['label', 'namespace', this.name, 'pod-security.kubernetes.io/enforce=restricted']);
    await this.makeBucket(this.name);
  }

  async makeBucket(name) {
    await this.s3('', { method: 'PUT' }, name);
    this.buckets.push(name);
  }

  async close() {
    for (const child of this.forwards) child.kill();
    rmSync(this.outdir, { recursive: true, force: true });
    if (process.env.TEST_KEEP) return;
    await run('kubectl', ['delete', 'namespace', this.name, '--wait=false']);
    // Not every store removes a bucket that has objects. One that does may have room for only so many.
    for (const bucket of this.buckets) await this.s3('', { method: 'DELETE' }, bucket).catch(() => undefined);
  }

  path(key) {
    return `s3a://${this.name}/${key}`;
  }

  kubectl(...args) {
    return run('kubectl', ['--namespace', this.name, ...args]);
  }

  async list(kind, selector = '') {
    return JSON.parse(await this.kubectl('get', kind, '--selector', selector, '--output', 'json')).items;
  }

  pods(workload, role = 'driver') {
    return this.list('pods', `spark-constructs/workload=${workload},spark-constructs/role=${role}`);
  }

  /** Waits until so many of a workload's pods run. */
  running(workload, role = 'driver', count = 1) {
    const runs = ({ status, metadata }) => status.phase === 'Running' && !metadata.deletionTimestamp;
    return until(`${count} of ${workload}'s ${role} pods to run`, async () => {
      const pods = (await this.pods(workload, role)).filter(runs);
      return pods.length === count && pods;
    }).catch((error) => this.failWithLogs(workload, error));
  }

  /** Waits until a workload's driver has printed something, and gives the match. */
  printed(workload, pattern) {
    return until(`${workload} to print ${pattern}`, async () => {
      const [pod] = await this.pods(workload);
      const log = pod && (await this.logs(pod));
      if (pod?.status.phase === 'Failed' && !pattern.test(log)) throw new Error(`${workload} failed.`);
      return pod && pattern.exec(log);
    }).catch((error) => this.failWithLogs(workload, error));
  }

  /** Makes a file in a running driver's /tmp, for which its program waits. */
  async signal(workload, file) {
    const [{ metadata }] = await this.running(workload);
    await this.kubectl('exec', metadata.name, '--', 'touch', `/tmp/${file}`);
  }

  async get(kind, name) {
    return JSON.parse(await this.kubectl('get', kind, name, '--output', 'json'));
  }

  /** Applies objects that are not the library's. */
  create(...items) {
    const input = JSON.stringify({ apiVersion: 'v1', kind: 'List', items });
    return run('kubectl', ['--namespace', this.name, 'apply', '--filename', '-'], { input });
  }

  secret(name, stringData) {
    return this.create({ apiVersion: 'v1', kind: 'Secret', metadata: { name }, stringData });
  }

  async s3(key, init = {}, bucket = this.name) {
    const response = await this.client.fetch(`${setting('S3_ENDPOINT')}/${bucket}${key && '/'}${key}`, init);
    if (!response.ok) throw new Error(`S3 answered ${response.status} for ${key}`);
    return response.text();
  }

  async keysUnder(prefix, bucket = this.name) {
    const listing = await this.s3(`?list-type=2&prefix=${encodeURIComponent(prefix)}`, {}, bucket);
    return [...listing.matchAll(/<Key>(.*?)<\/Key>/g)].map(([, key]) => key);
  }

  /**
   * The committer that wrote a table of small files. One that was named signs the marker. Of the other two, only the
   * default makes multipart uploads, whose ETags end in their number of parts.
   */
  async committerOf(table, bucket = this.name) {
    const marker = await this.s3(`${table}/_SUCCESS`, {}, bucket);
    if (marker) return JSON.parse(marker).committer;
    const listing = await this.s3(`?list-type=2&prefix=${encodeURIComponent(`${table}/`)}`, {}, bucket);
    return /<ETag>[^<]*-1\b/.test(listing) ? 'default' : 'file';
  }

  /** An image with the test programs, and the site's store. */
  parts(chart, imageProps = {}, storeProps = {}) {
    const image = new SparkImage(chart, 'Image', {
      repository: `${setting('REGISTRY')}/spark-test`,
      sparkVersion: SPARK_VERSION,
      sparkMirror: process.env.TEST_SPARK_MIRROR,
      connectors: ['s3'],
      files: [join(__dirname, 'programs')],
      ...imageProps,
    });
    const credentials = new S3Credentials(chart, 'Keys', this.keys);
    const s3 = new S3Storage({ endpoint: setting('S3_POD_ENDPOINT'), credentials, ...storeProps });
    return { image, s3, credentials };
  }

  /** Those, and small pods, for every workload that follows. */
  defaults(chart, imageProps = {}, storeProps = {}) {
    const { image, s3, credentials } = this.parts(chart, imageProps, storeProps);
    acknowledge(chart, 'unused-defaults');
    new SparkDefaults(chart, 'Defaults', {
      image,
      storage: [s3],
      executor: { instances: 1, cores: 2 },
      sparkConf: { 'spark.sql.shuffle.partitions': 2 },
      // These JVMs live for a minute, and would spend half of it in the optimizing compiler.
      env: {
        JAVA_TOOL_OPTIONS: '-XX:TieredStopAtLevel=1',
        PYTHONPATH: '/opt/spark/app/programs:/opt/spark/python-packages',
      },
    });
    return { image, s3, credentials };
  }

  /** Synthesizes, and builds and pushes the images. */
  async prepare(define) {
    const app = new App({ outdir: this.outdir });
    const result = define(new Chart(app, 'test', { namespace: this.name }));
    app.synth();
    if (contextsOf(app).length > 0) {
      await pushImages(this.outdir);
    }
    return result;
  }

  /** The same, and applies. */
  async apply(define) {
    const result = await this.prepare(define);
    await run('kubectl', ['apply', '--validate=strict', '--filename', this.outdir]);
    return result;
  }

  /** An environment in which kubectl's context has the site's namespace, and another user if a token is given. */
  async environment(token = undefined) {
    const config = JSON.parse(await run('kubectl', ['config', 'view', '--minify', '--flatten', '--output', 'json']));
    config.contexts[0].context.namespace = this.name;
    if (token) config.users[0].user = { token };
    const KUBECONFIG = join(this.outdir, `${randomBytes(4).toString('hex')}.kubeconfig`);
    writeFileSync(KUBECONFIG, JSON.stringify(config));
    return { ...outsideNpm, KUBECONFIG };
  }

  logs(pod) {
    return this.kubectl('logs', pod.metadata.name, '--all-containers', '--ignore-errors').catch(
      (error) => error.message,
    );
  }

  /** Waits for a job's driver to end. */
  async ended(job, seconds = 900) {
    const pod = await until(
      `${job} to end`,
      async () => {
        const [application] = await this.list(KUBEFLOW).then((all) =>
          all.filter(({ metadata }) => metadata.name === job),
        );
        const { state, errorMessage } = application?.status?.applicationState ?? {};
        if (/SUBMISSION_FAILED/.test(state) || /spark-submit/.test(errorMessage)) throw new Error(errorMessage);
        return (await this.pods(job)).find(({ status }) => /Succeeded|Failed/.test(status.phase));
      },
      seconds,
    ).catch((error) => this.failWithLogs(job, error));
    return { phase: pod.status.phase, log: await this.logs(pod) };
  }

  /** What a job printed after RESULT. */
  async result(job, expectedPhase = 'Succeeded', seconds = 900) {
    const { phase, log } = await this.ended(job, seconds);
    const printed = /^RESULT (.*)$/m.exec(log)?.[1];
    if (phase !== expectedPhase || !printed) throw new Error(`${job} ${phase}:\n${endOf(log)}`);
    return JSON.parse(printed);
  }

  async ready(server) {
    await this.kubectl('rollout', 'status', `deployment/${server}`, '--timeout', '9m').catch((error) =>
      this.failWithLogs(server, error),
    );
  }

  /** The namespace is deleted after a failure too, so the error has to carry what the workload's pods said. */
  private async failWithLogs(workload, error): Promise<never> {
    const pods = await this.list('pods', `spark-constructs/workload=${workload}`);
    const accounts = pods.map(
      async (pod) => `${pod.metadata.name} ${pod.status.phase}:\n${endOf(await this.logs(pod))}`,
    );
    throw new Error([error.message, ...(await Promise.all(accounts))].join('\n'));
  }

  /** A URL on this machine for a port of a Service or pod. */
  forward(target, port): Promise<string> {
    const child = spawn('kubectl', ['--namespace', this.name, 'port-forward', target, `:${port}`], {
      env: process.env,
    });
    this.forwards.push(child);
    return new Promise((resolve, reject) => {
      child.stdout.on('data', (line) => resolve(`http://${/127\.0\.0\.1:\d+/.exec(line)}`));
      child.on('exit', () => reject(new Error(`Cannot forward ${target}`)));
    });
  }

  /** Waits until a history server lists these applications as completed, by name or id. */
  async listed(server, ...jobs) {
    await this.ready(server);
    const url = await this.forward(`service/${server}`, 18080);
    return until(
      `${server} to list ${jobs}`,
      async () => {
        const applications = await (await fetch(`${url}/api/v1/applications?status=completed`)).json();
        return (
          jobs.every((job) => applications.some(({ id, name }) => id === job || name === job)) && { url, applications }
        );
      },
      120,
    );
  }
}

/** A site that lives as long as the enclosing `describe` or file. */
export function useSite(label) {
  const site = new Site(label);
  beforeAll(() => site.open());
  afterAll(() => site.close());
  return site;
}

/** Kubeflow's kind, by a name that Apache's does not have. */
export const KUBEFLOW = 'sparkapplications.sparkoperator.k8s.io';

/** Apache's kind, and whether its operator is running and watches every namespace. */
export const APACHE = 'sparkapplications.spark.apache.org';
export const HAS_APACHE = Boolean(process.env.TEST_APACHE_OPERATOR);

export const program = (name) => `local:///opt/spark/app/programs/${name}.py`;

/** Props of a job that writes and reads back each of these paths. */
export function rowsJob(name, ...targets) {
  return { name, mainApplicationFile: program('rows'), env: { TARGETS: targets.join(' ') } };
}
