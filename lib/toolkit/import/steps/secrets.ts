// Takes each literal secret out of a job, and refers to a Secret in its place. No value leaves this file.
import { judgeKey, suspectsInData } from '../../../checks/subjects/secrets';
import { isPlain, judgeSetting, mapValues, ROLES, type SecretKey, textIn, unique } from '../../../model';
import { fromEnv, HADOOP } from '../../../spark';
import type { Data, Draft } from '../draft';

/** A Secret that the user must make. */
export interface WantedSecret {
  readonly name: string;
  readonly namespace?: string;
  readonly keys: readonly string[];
}

/** The Secrets of one import. Jobs that have the same values share one. */
export class Secrets {
  private readonly entries: (WantedSecret & { values: Map<string, string> })[] = [];

  /** The name of a Secret with these values, by key. */
  holding({ name, original: { namespace } }: Draft, values: Readonly<Record<string, string>>): string {
    const pairs = Object.entries(values);
    const here = this.entries.filter((entry) => entry.namespace === namespace);
    const found = here.find((entry) => pairs.every(([key, value]) => entry.values.get(key) === value));
    if (found) return found.name;
    const own = here.filter((entry) => entry.name.replace(/-\d+$/, '') === `${name}-secrets`);
    const roomy = own.find((entry) => pairs.every(([key]) => !entry.values.has(key)));
    const suffix = own.length > 0 ? `-${own.length + 1}` : '';
    const entry = roomy ?? { name: `${name}-secrets${suffix}`, namespace, keys: [], values: new Map() };
    if (!roomy) this.entries.push(entry);
    for (const [key, value] of pairs) entry.values.set(key, value);
    return entry.name;
  }

  /** Without their values. */
  wanted(): WantedSecret[] {
    return this.entries.map(({ name, namespace, values }) => ({ name, namespace, keys: unique(values.keys()) }));
  }
}

/** A shell or a CI system put the secret where such a variable stands. */
const asFilledIn = (value: string) => value.replace(/^\$\{?[A-Z_]+\}?$/, 'Xq7rT2mK9vLp');

const REMOVED = '<removed>';
const NO_REFERENCE = `it holds a secret, which is now ${REMOVED}. Pass that in env, from a Secret`;

function referTo(draft: Draft, secrets: Secrets, at: string, name: string, value: string): SecretKey {
  const key = name.replace(/\W/g, '_');
  const secret = secrets.holding(draft, { [key]: value });
  draft.note(at, 'changed', `it is now the key ${key} of the Secret ${secret}`);
  return { secret, key };
}

function inConf(draft: Draft, secrets: Secrets): void {
  const filledIn = mapValues(draft.conf, asFilledIn);
  for (const [key, value] of Object.entries(draft.conf).filter(([key]) => judgeKey(filledIn, key))) {
    const at = draft.original.places[key] ?? key;
    const variable = key
      .replace(/^spark\.(hadoop\.)?/, '')
      .replace(/\W+/g, '_')
      .toUpperCase();
    draft.set(['env', variable], referTo(draft, secrets, at, variable, value));
    if (key.startsWith(HADOOP)) draft.conf[key] = fromEnv(variable);
    else
      draft.take(key, 'left out', `Spark cannot read this key from a Secret. Set it in code, from ${variable}`, true);
  }
}

/** Any part of a pod template, or a list of arguments. */
function inData(draft: Draft, secrets: Secrets, value: unknown, at: string, key: string): unknown {
  const remove = (place: string) => (draft.note(place, 'changed', NO_REFERENCE, true), REMOVED);
  if (typeof value === 'string') return suspectsInData({ [key]: value }, '').length > 0 ? remove(at) : value;
  if (isPlain(value)) return mapValues(value, (item, name) => inData(draft, secrets, item, `${at}.${name}`, name));
  if (!Array.isArray(value)) return value;
  const suspects = suspectsInData(value, '', key).map((suspect) => suspect.at);
  return value.map((item: Data | string, index) => {
    if (typeof item === 'string')
      return suspects.includes(`[${index}]`)
        ? (/^--?[\w.-]+=/.exec(item)?.[0] ?? '') + remove(`${at}[${index}]`)
        : item;
    if (key !== 'env') return inData(draft, secrets, item, `${at}[${index}]`, '');
    const [name = '', text = ''] = [item.name, item.value].map(textIn);
    if (!judgeSetting(name, text)) return item;
    const reference = referTo(draft, secrets, `${at}.${name}`, name, text);
    return { name, valueFrom: { secretKeyRef: { name: reference.secret, key: reference.key } } };
  });
}

/** Goes through conf, and through every prop that holds the user's text. */
export function referToSecrets(draft: Draft, secrets: Secrets): void {
  inConf(draft, secrets);
  for (const owner of [[], ...ROLES.map((role) => [role])]) {
    for (const [name, value] of Object.entries(draft.get(...owner, 'env') ?? {})) {
      const path = [...owner, 'env', name];
      if (typeof value === 'string' && judgeSetting(name, asFilledIn(value)))
        draft.set(path, referTo(draft, secrets, path.join('.'), name, value));
    }
    for (const prop of ['podTemplate', 'annotations', 'objectAnnotations', 'mounts', 'arguments', 'javaOptions']) {
      const path = [...owner, prop];
      const key = /^(arguments|javaOptions)$/.test(prop) ? 'args' : prop;
      const value = draft.get(...path);
      if (value) draft.set(path, inData(draft, secrets, value, path.join('.'), key));
    }
  }
}
