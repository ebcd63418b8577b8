// Where untyped YAML becomes a typed object: it is held against its schema, once.
import { type Fields, isPlain, mapValues, type Strings, textIn } from '../data';
import { table } from '../files/assets';
import { nearest } from '../findings';
import { hasToken } from '../tokens';
import type { OperatorJob, PodTemplate } from './objects';

/** A field that does not fit its schema. It may hold a secret, so its value is not here. */
export interface Misfit {
  readonly at: string;
  readonly is: 'stray' | 'missing' | 'empty' | 'mistyped' | 'unquoted';
  /** What a mistyped one must be. */
  readonly expected?: string;
  /** The field that a stray one misspells, or the place that has it. With neither, it may be a newer one. */
  readonly meant?: string;
  readonly belongsUnder?: string;
}

type Struct = Strings;

/** scripts/extract-schemas.ts describes the notation. */
const schemas = table('schemas.json', (text) => JSON.parse(text) as { roots: Strings; structs: Struct[] });

const PRIMITIVES: Readonly<Record<string, readonly [expected: string, test: (value: unknown) => boolean]>> = {
  string: ['text, in quotes', (value) => typeof value === 'string'],
  integer: ['a whole number', Number.isInteger],
  number: ['a number', (value) => typeof value === 'number'],
  boolean: ['true or false', (value) => typeof value === 'boolean'],
  scalar: ['a whole number or text', (value) => typeof value === 'string' || Number.isInteger(value)],
  quantity: ['a quantity, as 500m or 2Gi', (value) => typeof value === 'number' || isQuantity(value)],
  // A custom resource, unlike a pod, takes no fraction without quotes.
  'strict quantity': ['a quantity, as 500m, "0.5" or 2Gi', (value) => Number.isInteger(value) || isQuantity(value)],
};

function isQuantity(value: unknown): boolean {
  const form = /^[-+]?(\d+(\.\d*)?|\.\d+)([KMGTPE]i|[numkMGTPE]|[eE][-+]?\d+)?$/;
  return typeof value === 'string' && (form.test(value) || hasToken(value));
}

/** What a value should be, in words, if it does not fit a type that holds no other. */
function expectedOf(value: unknown, type: string): string | undefined {
  const primitive = PRIMITIVES[type];
  if (primitive) return primitive[1](value) ? undefined : primitive[0];
  if (type.endsWith('|')) {
    const words = type.slice(0, -1).split('|');
    return words.includes(value as string) || hasToken(value) ? undefined : `one of ${words.join(', ')}`;
  }
  if (!Number.isInteger(value)) return expectedOf(value, 'integer');
  const [least, most] = type.slice('integer '.length).split('..');
  const isOutside = Number(value) < Number(least) || Number(value) > Number(most || Infinity);
  return isOutside ? `a whole number from ${least}${most ? ` to ${most}` : ' on'}` : undefined;
}

const structOf = (type = '') => schemas().structs[Number(type.replace(/^!?(\[\]|\{\})?/, ''))];

function placeFor(name: string, struct: Struct, above: Struct): string | undefined {
  const holdsIt = (field: string) => field in struct && Object.hasOwn(structOf(struct[field]) ?? {}, name);
  const child = ['containers', 'template', ...Object.keys(struct)].find(holdsIt);
  if (child) return child;
  const isSecurity = 'runAsUser' in struct;
  if (isSecurity && /^(capabilities|privileged|readOnlyRootFilesystem|allowPrivilegeEscalation)$/.test(name))
    return "the container's securityContext";
  if (Object.hasOwn(above, name)) return 'the field one level up';
  return isSecurity && /^(fsGroup|supplementalGroups|sysctls)/.test(name)
    ? "the pod's securityContext, which is podSecurityContext under Kubeflow's driver and executor"
    : undefined;
}

/** A copy without nulls and values of the wrong shape, and with text wherever text belongs. Stray fields stay. */
function narrow<T>(root: string, given: unknown, start: string): { value: T; misfits: Misfit[] } {
  const misfits: Misfit[] = [];
  const inTemplate = root === 'PodTemplate';

  const visit = (item: unknown, marked: string, at: string, depth: number, above: Struct = {}): unknown => {
    const type = marked.startsWith('!') ? marked.slice(1) : marked;
    // The API server drops a field that is null, but not an item of a list.
    if (item === null && (at.endsWith(']') || /\.(spark|hadoop)Conf\./.test(at))) misfits.push({ at, is: 'empty' });
    if (item == null || type === 'any') return item ?? undefined;
    const refuse = (expected: string) => void misfits.push({ at, is: 'mistyped', expected });
    if (type.startsWith('[')) {
      if (!Array.isArray(item)) return refuse('a list');
      return item.flatMap((entry, index) => visit(entry, type.slice(2), `${at}[${index}]`, depth + 1, above) ?? []);
    }
    if (!/^(\{|\d+$)/.test(type)) {
      const expected = expectedOf(item, type);
      if (!expected) return item;
      if (typeof item === 'object') return refuse(expected);
      misfits.push({ at, is: type === 'string' && !inTemplate ? 'unquoted' : 'mistyped', expected });
      return type === 'string' ? String(item) : item;
    }
    if (!isPlain(item)) return refuse('a map');

    const struct = type.startsWith('{') ? undefined : schemas().structs[Number(type)];
    const placeOf = (name: string) => (at ? `${at}.${name}` : name);
    const copy = mapValues(item, (value, name) => {
      if (struct && !Object.hasOwn(struct, name) && value !== undefined) {
        const meant = nearest(name, Object.keys(struct), name.length > 5 ? 2 : 1);
        misfits.push({ at: placeOf(name), is: 'stray', meant, belongsUnder: placeFor(name, struct, above) });
        return name === '__proto__' ? undefined : value;
      }
      return visit(value, struct?.[name] ?? type.slice(2), placeOf(name), depth + 1, struct);
    });
    // Spark completes a template, so only its inner parts must be whole.
    if (inTemplate && depth < 4 && !at.startsWith(`${start}.spec.volumes`)) return copy;
    for (const name in struct)
      if (struct[name]?.startsWith('!') && item[name] == null) misfits.push({ at: placeOf(name), is: 'missing' });
    return copy;
  };

  return { value: (visit(given, schemas().roots[root] ?? 'any', start, 0) ?? {}) as T, misfits };
}

/** Narrows a pod template. `at` leads the path of each misfit. */
export const narrowPod = (given: unknown, at = '') => narrow<PodTemplate>('PodTemplate', given, at);

/** The narrowed metadata of any object. */
export const metadataOf = ({ metadata }: Fields) => narrowPod({ metadata }).value.metadata;

/** The `apiVersion Kind` of each of the operators' types. */
export const servedTypes = () => Object.keys(schemas().roots).filter((root) => root.includes('/'));

/** Narrows a job of a `group/Kind`. One of a version that is not served is held against the newest that is. */
export function narrowJob(job: Fields, type: string) {
  const [group = '', kind = ''] = type.split('/');
  const ofKind = servedTypes().filter((one) => one.startsWith(`${group}/`) && one.endsWith(` ${kind}`));
  const root = ofKind.find((one) => one === `${textIn(job.apiVersion)} ${kind}`) ?? ofKind.at(-1) ?? '';
  return narrow<OperatorJob>(root, job, '');
}
