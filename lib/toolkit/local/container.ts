// What a job's container gets on this machine, in place of what its pod has.
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { LOCAL_DATA } from '../../image/application/files';
import { isCode } from '../../image/file-content';
import { submissionOf, type WorkloadObject } from '../../manifests/workloads';
import { fill, pathsUnder, POD_FILES, type Strings, unescaped, unique, urisIn, VARIABLES } from '../../model';
import { containerOf, mountsOf, propertiesOf } from '../../spark';
import { DATA, localConf, STORE_SCHEMES } from './conf';

/** These point to what only a pod has. */
const OF_THE_POD = /^(BASH_ENV|SPARK_JOB_\w+|SPARK_LOCAL_DIRS|SSL_CERT_DIR)$/;
const POD_OPTIONS = new RegExp(`-Djavax\\.net\\.ssl\\.trustStore\\S+|\\S*${POD_FILES}\\S*|\\$\\(GIVEN_\\w+\\)`, 'g');

/** Those that the job or its code names, and those that have a folder. */
function bucketsOf(job: WorkloadObject, context: string | undefined): string[] {
  const app = context && join(context, 'app');
  const code = app && existsSync(app) ? pathsUnder(app, '').filter(isCode) : [];
  const texts = [JSON.stringify(job.run), ...code.map((path) => readFileSync(join(app ?? '', path), 'latin1'))];
  const named = texts.flatMap(urisIn).filter(({ scheme }) => STORE_SCHEMES.includes(scheme));
  const all = [...named.map(({ authority }) => authority), ...readdirSync(LOCAL_DATA)];
  return unique(all).filter((bucket) => /^[a-zA-Z0-9][\w.@:-]*$/.test(bucket));
}

/** The job's variables. One from a Secret or ConfigMap comes from this process, so its value is on no command line. */
function variablesOf({ driver }: WorkloadObject, confText: string, values: Strings) {
  const filled = (name: string, text: string) => (name.startsWith(VARIABLES.value) ? text : fill(text, values));
  const env = (containerOf({ pods: { driver } }, 'driver').env ?? []).filter(({ name = '' }) => !OF_THE_POD.test(name));
  const given = env.flatMap(({ name = '', value = '', valueFrom }) =>
    valueFrom
      ? []
      : `${name}=${filled(name, unescaped(/^(JAVA_TOOL|JDK_JAVA)_OPTIONS$/.test(name) ? value.replace(POD_OPTIONS, '') : value))}`,
  );
  const isOfStore = (name: string) => name.startsWith('AWS_') || confText.includes(name);
  const inherited = env.flatMap(({ name = '', valueFrom }) => (valueFrom && !valueFrom.fieldRef ? name : []));
  return { all: [...given, ...inherited], unset: inherited.filter((name) => !process.env[name] && !isOfStore(name)) };
}

function folderAt(...parts: string[]): string {
  const folder = resolve(LOCAL_DATA, ...parts);
  mkdirSync(folder, { recursive: true });
  return folder;
}

/** The flags of `docker run` or `podman run` for a job, and what the user should know of them. It makes the local folder. */
export function containerFor(job: WorkloadObject, context: string | undefined, values: Strings) {
  writeFileSync(join(folderAt(), '.gitignore'), '*\n');
  const { conf } = submissionOf(job);
  const variables = variablesOf(job, JSON.stringify(conf), values);
  const env = [
    ...['HOME=/tmp', 'SPARK_LOCAL_IP=127.0.0.1', ...variables.all],
    `SPARK_DEFAULTS=${propertiesOf({ 'spark.app.name': job.name, ...localConf(conf, bucketsOf(job, context)) })}`,
  ];
  const mounts = mountsOf({ conf, pods: { driver: job.driver } }, 'driver');
  const volumes = mounts.flatMap(({ claim, subPath = '', path }) =>
    claim ? `${folderAt('_volumes', claim, subPath)}:${path}` : [],
  );
  const absent = mounts.filter(({ kind }) => kind === 'secret' || kind === 'configMap').map(({ path }) => path);
  return {
    flags: [
      ...env.map((entry) => `--env=${entry}`),
      ...[`${folderAt()}:${DATA}`, ...volumes].map((one) => `--volume=${one}`),
    ],
    notes: [
      `its buckets and tables are folders in ${LOCAL_DATA}`,
      ...variables.unset.map((name) => `${name} comes from a Secret or ConfigMap. Export it, if the program reads it`),
      ...absent.map((path) => `${path} comes from a Secret or ConfigMap, and is not there`),
    ],
  };
}
