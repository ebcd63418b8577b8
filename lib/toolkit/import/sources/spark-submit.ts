// A spark-submit command line as `import` takes it.
import { existsSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { firstObjectIn } from '../../../manifests/documents';
import { narrowPod, type Role, type Strings } from '../../../model';
import { DEPENDENCIES, loadSparkConf, withSparkFirst } from '../../../spark';
import { ConfReader } from '../../../submitters/conf-reader';
import type { Original, Setting } from '../../../submitters/original';
import { isUnfilled, type ShellCommand } from './shell';

/** The key that each option stands for. */
const KEYS: Strings = {
  ...Object.fromEntries(DEPENDENCIES.map(({ option, key }) => [option, key])),
  '--master': 'spark.master',
  '--deploy-mode': 'spark.submit.deployMode',
  '--name': 'spark.app.name',
  '--packages': 'spark.jars.packages',
  '--exclude-packages': 'spark.jars.excludes',
  '--repositories': 'spark.jars.repositories',
  '--driver-memory': 'spark.driver.memory',
  '--driver-cores': 'spark.driver.cores',
  '--driver-java-options': 'spark.driver.extraJavaOptions',
  '--driver-library-path': 'spark.driver.extraLibraryPath',
  '--driver-class-path': 'spark.driver.extraClassPath',
  '--executor-memory': 'spark.executor.memory',
  '--executor-cores': 'spark.executor.cores',
  '--num-executors': 'spark.executor.instances',
  '--total-executor-cores': 'spark.cores.max',
  '--principal': 'spark.kerberos.principal',
  '--keytab': 'spark.kerberos.keytab',
  '--queue': 'spark.yarn.queue',
};

const SWITCHES = ['--verbose', '-v', '--supervise', '--load-spark-defaults'];
const NOT_A_JOB = /^(--kill|--status|--version|--help|-h)$/;
const PREFIXES = /^(\w+=.*|exec|time|nohup|sudo|env|then|else|do|if|!|\{|command|eval|timeout|\d+[smh]?)$/s;

/** The words after `spark-submit`, if a command starts a job with it. */
export function submissionIn({ words }: ShellCommand): readonly string[] | undefined {
  const start = words.findIndex((word) => !PREFIXES.test(word));
  const rest = words.slice(start + 1);
  const isSubmit = /(^|\/)spark\d?-submit$/.test(words[start] ?? '');
  return isSubmit && rest.length > 0 && !NOT_A_JOB.test(rest[0] ?? '') ? rest : undefined;
}

function split(words: readonly string[]) {
  const options: [option: string, value: string][] = [];
  const rest = [...words];
  while (rest[0]?.startsWith('-') || (rest[1]?.startsWith('--') && /^\$\{[^}]+\}$/.test(rest[0] ?? ''))) {
    const [option = '', value] = (rest.shift() ?? '').split(/=(.*)/s);
    const hasValue = option.startsWith('-') && !SWITCHES.includes(option);
    options.push([option === '-c' ? '--conf' : option, value ?? (hasValue ? (rest.shift() ?? '') : '')]);
  }
  return { options, mainFile: rest[0], arguments: rest.slice(1) };
}

/** Reads the words after `spark-submit`. Its files are looked for in the working directory, and in `folder`. */
export function fromSparkSubmit(words: readonly string[], folder: string): Original {
  const { options, mainFile, arguments: given } = split(words);
  const [reader, settings] = [new ConfReader(), [] as Setting[]];
  const note = (at: string, outcome: Setting['outcome'], text: string, needsReview?: boolean) =>
    void settings.push({ at, outcome, note: text, needsReview });
  const valueOf = (wanted: string) => options.findLast(([option]) => option === wanted)?.[1];
  const found = (path: string) => [path, join(folder, path)].find(existsSync);

  const properties = valueOf('--properties-file');
  const file = properties && found(properties);
  if (file) reader.setAll(loadSparkConf(file), '--properties-file');
  else if (properties) note('--properties-file', 'left out', 'the file is not here', true);
  for (const [, pair] of options.filter(([option]) => option === '--conf')) {
    const [key = '', value] = pair.split(/=(.*)/s);
    if (value === undefined) note('--conf', 'left out', 'it is not KEY=VALUE', true);
    else reader.set(key, value, `--conf ${key}`);
  }
  for (const [option, value] of options) {
    if (Object.hasOwn(KEYS, option)) reader.set(KEYS[option] ?? '', value, option);
    else if (option === '--class') note(option, 'kept', 'mainClass');
    else if (!['--conf', '--properties-file'].includes(option))
      note(option, 'left out', 'no prop stands for it', !SWITCHES.includes(option));
  }
  const { conf, places, overridden } = reader;
  for (const [at, key] of Object.entries(overridden)) note(at, 'left out', `${places[key]} overrides it`);

  const podOf = (role: Role) => {
    const key = `spark.kubernetes.${role}.podTemplateFile`;
    const path = conf[key] && found(conf[key]);
    if (conf[key])
      note(places[key] ?? '', path ? 'kept' : 'left out', path ? 'the pod' : 'the file is not here', !path);
    delete conf[key];
    const { metadata: { labels, annotations } = {}, spec } = narrowPod(
      path ? firstObjectIn(readFileSync(path)) : {},
    ).value;
    const template = { metadata: { labels, annotations }, spec };
    return withSparkFirst(template, conf[`spark.kubernetes.${role}.podTemplateContainerName`]);
  };
  const pods = { driver: podOf('driver'), executor: podOf('executor') };

  note('the main file', 'kept', 'mainApplicationFile');
  if (given.length > 0) note('the arguments', 'kept', 'arguments');
  const texts = [...Object.keys(conf).map((key) => [places[key], conf[key]]), ['the arguments', given.join()]];
  for (const [at = '', text = ''] of texts)
    if (isUnfilled(text.replace(/\$\{(env|system)[.:]/g, '')))
      note(at, 'changed', 'the shell filled in a part of it, which is plain text here', true);
  const props = {
    submitter: 'sparkSubmit',
    onDemand: true,
    mainApplicationFile: mainFile,
    mainClass: valueOf('--class'),
    arguments: given,
  };
  const named = conf['spark.app.name']?.replace(/\$\{.*?\}|\$\(.*?\)/g, '');
  const name = named || valueOf('--class')?.split('.').at(-1) || basename(mainFile ?? '').replace(/\.\w+$/, '');
  const namespace = conf['spark.kubernetes.namespace'];
  return { name, namespace: isUnfilled(namespace ?? '') ? undefined : namespace, conf, places, pods, props, settings };
}
