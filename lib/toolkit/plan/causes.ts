// What differs between two editions of a workload, in Spark's words. It names keys and no values, which may be secret.
import { join } from 'node:path';
import { digestOf } from '../../image/context';
import { contentsOf, type WorkloadObject } from '../../manifests/workloads';
import {
  type Fields,
  isPlain,
  type KubeObject,
  mapValues,
  MARKS,
  pathsUnder,
  STARTUP_SCRIPT,
  unique,
} from '../../model';
import { containerOf, submitLineOf } from '../../spark';
import { comparable } from './comparable';

/** The build context of an image, where an output has it. */
export type ContextOf = (image: string | undefined) => string | undefined;

const MOST_NAMED = 6;

/** Every leaf by its path. The items of a list go by their names, where they have any. */
function leavesOf(value: unknown, path: string, leaves = new Map<string, string>()): Map<string, string> {
  const named = Array.isArray(value) && value.every((item) => item.name);
  if (named) for (const item of value as Fields[]) leavesOf(item, `${path} ${item.name}`, leaves);
  else if (isPlain(value)) for (const [key, item] of Object.entries(value)) leavesOf(item, `${path} ${key}`, leaves);
  else leaves.set(path.trim(), JSON.stringify(value));
  return leaves;
}

/** The fields of an operator's spec that the other parts stand for. */
const IN_OTHER_PARTS =
  /^(image|sparkConf|driver|executor|driverSpec|executorSpec|template|jobTemplate|workflowSpec|dynamicAllocation)$/;

function partsOf(workload: WorkloadObject): Map<string, string> {
  const { conf, pods } = contentsOf(workload);
  const { program } = submitLineOf(containerOf({ pods }, 'driver'));
  const own = (holder: KubeObject) =>
    mapValues(holder.spec, (value, key) => (IN_OTHER_PARTS.test(key) ? undefined : value));
  const parts = {
    ...own(workload.object),
    ...own(workload.run),
    ...mapValues(workload.object.data, (value, key) => (key.includes('.') ? undefined : value)),
    ...(program.length > 0 && { mainApplicationFile: program[0], arguments: program.slice(1) }),
    conf,
    pod: { driver: { ...pods.driver, metadata: workload.driver.metadata }, executor: pods.executor },
  };
  return leavesOf(comparable(parts), '');
}

/** From a path to its words. The first that fits counts, and undefined says that another path tells of it. */
const WORDS: readonly (readonly [RegExp, string | undefined])[] = [
  [new RegExp(`.* ${MARKS.runId}$`), 'runId'],
  [new RegExp(`.* ${MARKS.inputs}$`), 'a Secret or ConfigMap that it reads'],
  [
    new RegExp(
      `.* ${MARKS.executorTemplate}$|/${STARTUP_SCRIPT.replaceAll('.', '\\.')}$| containers spark-kubernetes-driver args$| image$|^conf .*container\\.image$`,
    ),
    undefined,
  ],
  [/^conf .*/, '$&'],
  [/^templates run-(\S+).*/, 'the step $1'],
  [/^templates .*/, 'the order of its steps'],
  [/^arguments parameters .*|.* env SPARK_PARAM.*/, 'parameters'],
  [/^pod \w+ spec \w+ontainers \S+ env (\S+).*/, 'the variable $1'],
  [/^pod \w+ spec initContainers (\S+).*/, 'the init container $1'],
  [/^pod (\w+) (?:spec containers \S+|spec|metadata) (\S+).*/, "the $1's $2"],
  [/^(driverArgs|arguments).*/, 'arguments'],
  [/^(backoffLimit|restartPolicy|podReplacementPolicy).*/, 'retries'],
  [/^(\S+).*/, '$1'],
];

function wordsFor(path: string): string[] {
  const [pattern, words] = WORDS.find(([candidate]) => candidate.test(path)) ?? [];
  return pattern && words ? [path.replace(pattern, words)] : [];
}

const digestsByContext = new Map<string, Map<string, string>>();

/** Many jobs share an image, so each context is read once. */
function filesIn(folder: string): Map<string, string> {
  const digests =
    digestsByContext.get(folder) ?? new Map(pathsUnder(folder, '').map((path) => [path, digestOf(join(folder, path))]));
  digestsByContext.set(folder, digests);
  return digests;
}

const differing = (one: Map<string, string>, other: Map<string, string>) =>
  unique([...one.keys(), ...other.keys()]).filter((key) => one.get(key) !== other.get(key));

function atMost(names: readonly string[]): string[] {
  return names.length > MOST_NAMED
    ? [...names.slice(0, MOST_NAMED - 1), `${names.length - MOST_NAMED + 1} more`]
    : [...names];
}

function imageCause(before: string | undefined, after: string | undefined, contextOf: ContextOf): string[] {
  if (before === after) return [];
  const [old, current] = [contextOf(before), contextOf(after)];
  const names = old && current ? differing(filesIn(old), filesIn(current)) : [];
  // An application's Dockerfile changes with its base, and the library's own files are of the base too.
  const ofUser = (name: string) =>
    /^(app|(\w+-)?project)\/|^requirements/.test(name) ? name.replace(/^app\//, '') : 'its base';
  const files = atMost(unique(names.filter((name) => !/^(poms|\w+-definition)\//.test(name)).map(ofUser)));
  const tagOf = (image = '') => image.slice(image.lastIndexOf(':') + 1);
  const isRetagged = before?.replace(/[^:]*$/, '') === after?.replace(/[^:]*$/, '');
  const change = isRetagged ? `${tagOf(before)} to ${tagOf(after)}` : `${before} to ${after}`;
  return [`the image, from ${change}${files.length > 0 ? `, for a change in ${files.join(', ')}` : ''}`];
}

/** The causes of a change. */
export function causesOf(before: WorkloadObject, after: WorkloadObject, contextOf: ContextOf): string[] {
  if (before.submitter !== after.submitter) return ['submitter'];
  const image = imageCause(contentsOf(before).image, contentsOf(after).image, contextOf);
  return [...image, ...atMost(unique(differing(partsOf(before), partsOf(after)).flatMap(wordsFor)))];
}
