// Secrets typed where they would be stored or logged. No value leaves this file.
import {
  type Container,
  FILE_PREFIX,
  type Finding,
  isPlain,
  itemsIn,
  judgeSetting,
  mapStrings,
  MARKS,
  type Role,
  ROLES,
  STARTUP_SCRIPT,
  type Strings,
  textIn,
  textsIn,
  type Verdict,
  withoutSecretForms,
} from '../../model';
import { CATALOG } from '../../spark';
import { icebergTypeAt } from './catalogs';
import type { WorkloadView } from './view';

/** A place that holds a secret, or may. */
export interface Suspect {
  readonly at: string;
  readonly verdict: Verdict;
}

/** These keys name a Secret, or describe a pod. Only the form of their value counts. */
const NAMES_ONLY = /^spark\.kubernetes\.\w+\.(secrets|secretKeyRef|label|annotation|volumes)\./;

/** Whether a conf value is a secret. */
export function judgeKey(conf: Strings, key: string): Verdict | undefined {
  const value = conf[key] ?? '';
  // Iceberg's REST catalog reads such a value from the variable.
  const catalog = key.startsWith(CATALOG) && key.split('.', 4).join('.');
  if (catalog && /^env:\w+$/.test(value) && icebergTypeAt(conf, catalog) === 'rest') return undefined;
  // Under any other algorithm, the key is the id of one in a KMS.
  const algorithm = conf[key.replace(/key$/, 'algorithm')] ?? conf[key.replace(/\.key$/, '-algorithm')];
  const isCustomerKey = key.endsWith('encryption.key') && algorithm === 'SSE-C';
  return judgeSetting(isCustomerKey ? 'password' : NAMES_ONLY.test(key) ? '' : key, value);
}

const suspect = (at: string, verdict: Verdict | undefined): Suspect[] => (verdict ? [{ at, verdict }] : []);

function inCommandLine(words: readonly string[], at: string): Suspect[] {
  return words.flatMap((word, index) => {
    const [, name, value] = /^([\w.-]+)=(.*)$/s.exec(word) ?? [];
    const before = words[index - 1] ?? '';
    const flag = /^--?[\w.-]+$/.test(before) && !word.startsWith('-') ? before : '';
    // What a program does with an argument cannot be known.
    const byName = (flag && judgeSetting(flag, word)) || (name && judgeSetting(name, value ?? ''));
    return suspect(`${at}[${index}]`, judgeSetting('', word) ?? (byName ? 'possible' : undefined));
  });
}

function inVariables(env: unknown, at: string): Suspect[] {
  return itemsIn(env).flatMap(({ name, value }) =>
    suspect(`${at}.${textIn(name)}`, judgeSetting(textIn(name) ?? '', textIn(value) ?? '')),
  );
}

/** Looks through any part of a Kubernetes object. */
export function suspectsInData(value: unknown, at: string, name = ''): Suspect[] {
  if (typeof value === 'string') return suspect(at, judgeSetting(name.replace(/.*\//, ''), value));
  if (name === 'env') return inVariables(value, at);
  if (name === 'args' || name === 'command') return inCommandLine(textsIn(value), at);
  if (Array.isArray(value)) return value.flatMap((item, index) => suspectsInData(item, `${at}[${index}]`));
  if (!isPlain(value)) return [];
  // An annotation or a label that ends in "secret" names one, and so does a field of a volume.
  const nameOf = (key: string) => (/secret$/i.test(key) && !/client.?secret$/i.test(key) ? '' : key);
  return Object.keys(value).flatMap((key) => suspectsInData(value[key], at ? `${at}.${key}` : key, nameOf(key)));
}

/** Conf is judged once, where it was set, and not again in the command lines and files that carry it. */
function inPod(workload: WorkloadView, role: Role): Suspect[] {
  const { spec, container, added } = workload[role];
  const theirs = (list?: readonly Container[]) => list?.map((other) => (added.includes(other) ? other : {}));
  const ourFiles = { [MARKS.executorTemplate]: undefined, [FILE_PREFIX + STARTUP_SCRIPT]: undefined };
  const annotations = { ...workload.pods[role]?.metadata?.annotations, ...ourFiles };
  const { volumes, containers, initContainers } = spec;
  const template = {
    metadata: { annotations },
    spec: { volumes, containers: theirs(containers), initContainers: theirs(initContainers) },
  };
  return [...inVariables(container.env, `${role}.env`), ...suspectsInData(template, `${role}.podTemplate`)];
}

/** Looks through a workload's conf, pods, arguments and main file. */
export function suspectsIn(workload: WorkloadView): Suspect[] {
  const { conf, keys, origins } = workload;
  const judge = (key: string) => {
    if (origins[key]?.kind === 'typed') return judgeKey(conf, key);
    // The library names the key of a prop, and refers to its own secrets. The value that a user gave may still hold one.
    return origins[key]?.kind === 'prop' ? judgeSetting('', conf[key] ?? '') : undefined;
  };
  return [
    ...keys.flatMap((key) => suspect(key, judge(key))),
    ...ROLES.flatMap((role) => inPod(workload, role)),
    ...inCommandLine(workload.arguments, 'arguments'),
    ...suspectsInData({ mainApplicationFile: workload.mainFile, mainClass: workload.mainClass }, ''),
  ];
}

/** A finding without a secret that its rule has quoted. */
export function withoutSecrets(finding: Finding, isName = false): Finding {
  const { at, value, why, fix } = finding;
  const isSecret = value && judgeSetting(isName ? '' : at.replace(/'\]$/, ''), value.replace(/^"|"$/g, ''));
  return { ...finding, ...mapStrings({ at, why, fix }, withoutSecretForms), value: isSecret ? undefined : value };
}
