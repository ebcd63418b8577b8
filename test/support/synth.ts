// Synthesis in memory, for unit tests.
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { App, Chart } from 'cdk8s';
import { loadAll } from 'js-yaml';
import { define as awsPlatform } from '../../examples/aws-platform/chart';
import { define as lakehouse } from '../../examples/lakehouse/chart';
import { define as onPremises } from '../../examples/on-premises/chart';
import { define as thirdPartyS3 } from '../../examples/third-party-s3/chart';
import { acknowledge, S3Storage, SparkApplication, SparkImage } from '../../lib';
import { findingsOf } from '../../lib/constructs/inspection';

export const EXAMPLES = {
  'third-party-s3': thirdPartyS3,
  'on-premises': onPremises,
  'aws-platform': awsPlatform,
  lakehouse,
};

const folders = [];
afterAll(() => folders.forEach((folder) => rmSync(folder, { recursive: true, force: true })));

/** A folder with these files, which goes when the test file ends. */
export function scratch(files = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'spark-constructs-test-'));
  folders.push(folder);
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), content);
  }
  return folder;
}

export function chartOf(define, app = new App()) {
  const chart = new Chart(app, 'test', { namespace: 'spark' });
  define(chart);
  return chart;
}

/** The same program with some findings acknowledged. */
export const accepting =
  (define, ...ids) =>
  (chart) => {
    acknowledge(chart, ...ids);
    return define(chart);
  };

export const findings = (define) => findingsOf(chartOf(define).node.root);
export const idsOf = (define) => findings(define).map(({ id }) => id);

/** The objects as YAML gives them back. It throws on an error, and keeps warnings quiet. */
export function synth(define) {
  const warn = jest.spyOn(console, 'warn').mockImplementation(() => undefined);
  try {
    return loadAll(chartOf(define).node.root.synthYaml());
  } finally {
    warn.mockRestore();
  }
}

let count = 0;
export const built = (chart, props = {}) =>
  new SparkImage(chart, `Image${count++}`, { repository: 'example.com/spark', sparkVersion: '4.1.4', ...props });
export const declared = (chart, props = {}, reference = 'example.com/spark:1') =>
  SparkImage.fromRegistry(chart, `Image${count++}`, reference, { sparkVersion: '4.1.4', connectors: ['s3'], ...props });

/** Defines one job on S3. `props` may be a function of the chart. */
export const job =
  (props = {}) =>
  (chart) => {
    const given = typeof props === 'function' ? props(chart) : props;
    return new SparkApplication(chart, 'Job', {
      name: 'job',
      image: given.image ?? built(chart),
      storage: [new S3Storage()],
      mainApplicationFile: 'local:///opt/spark/app/job.py',
      ...given,
    });
  };

export const ofKind = (objects, kind) => objects.find((object) => object.kind === kind);

/** The main object of a job with these props. */
export const mainOf = (props) => synth(job(props)).at(-1);

/** The driver's and the executors' pod templates, under any submitter. */
export function podsOf(props) {
  const { spec } = mainOf(props);
  if (spec.driver) return [spec.driver.template, spec.executor.template];
  if (spec.driverSpec) return [spec.driverSpec.podTemplateSpec, spec.executorSpec.podTemplateSpec];
  return [spec.template, JSON.parse(spec.template.metadata.annotations['spark-constructs/executor.json'])];
}

/** The conf that a job's driver gets, under any submitter. */
export function driverConfOf(props) {
  const { sparkConf, template } = mainOf(props).spec;
  const args = sparkConf ? [] : template.spec.containers[0].args;
  const entries = args.filter((_, index) => args[index - 1] === '--conf').map((entry) => entry.split(/=(.*)/s, 2));
  return sparkConf ?? Object.fromEntries(entries.map(([key, value]) => [key, expanded(value)]));
}

/** The `spec` of a Kubeflow job with these props. */
export const specOf = (props, ...accepted) =>
  ofKind(synth(accepting(job(props), ...accepted)), 'SparkApplication').spec;

/** Its conf without the prefix of Hadoop's keys. */
export const confOf = (props, ...accepted) =>
  Object.fromEntries(
    Object.entries(specOf(props, ...accepted).sparkConf ?? {}).map(([key, value]) => [
      key.replace('spark.hadoop.', ''),
      value,
    ]),
  );

/** Plain data without a job's startup script and its record of a success. run-once.test.ts and driver-log.test.ts are about those. */
export function withoutStartup(data) {
  const isOfIt = (item) => /startup\.sh|SPARK_JOB_/.test(JSON.stringify(item) ?? '');
  const hasOnlyIt = (volume) => volume.downwardAPI?.items.length === 0;
  const cleaned = JSON.parse(JSON.stringify(data), (key, value) => {
    if (/^spark-constructs\/(definition|startup\.sh)$/.test(key)) return undefined;
    if (!/^(env|items)$/.test(key) || !Array.isArray(value)) return value;
    const rest = value.filter((item) => !isOfIt(item));
    return key === 'env' && rest.length === 0 ? undefined : rest;
  });
  return JSON.parse(JSON.stringify(cleaned), (_, pod) => {
    if (!pod?.volumes?.some(hasOnlyIt)) return pod;
    for (const container of [...pod.containers, ...(pod.initContainers ?? [])])
      container.volumeMounts = container.volumeMounts?.filter(({ name }) => name !== 'files');
    return { ...pod, volumes: pod.volumes.filter((volume) => !hasOnlyIt(volume)) };
  });
}

export const envOf = (pod) =>
  Object.fromEntries(
    (withoutStartup(pod).spec.containers[0].env ?? []).map(({ name, value, valueFrom }) => [name, value ?? valueFrom]),
  );

/** What Kubernetes hands to a container for a text in `args` or `env`. */
export const expanded = (text, env = {}) =>
  text.replace(/\$\$|\$\(([^)]*)\)/g, (all, name) => (all === '$$' ? '$' : (env[name] ?? all)));

/** The labels that every object of the tests' chart has under cdk8s. */
export const OWNER = {
  'spark-constructs/chart': 'test-9f86d081',
  'spark-constructs/project': 'spark-constructs-d47cd7d2',
};
