// Fields that Kubernetes or an operator does not know, or cannot parse.
import { type Fields, hasToken, isPlain, nearest, type Role, textIn } from '../../model';
import { schemaTable } from '../tables';
import type { WorkloadView } from './view';

/** A field that does not fit. It may hold a secret, so its value is not here. */
export type Misfit = {
  readonly at: string;
  /** The API server does not look into this part of the object. */
  readonly isUnseen: boolean;
  /** It is in a template that this library writes. */
  readonly isOwn?: boolean;
} & (
  | { readonly is: 'stray'; readonly instead?: string }
  | { readonly is: 'missing' | 'empty' }
  | { readonly is: 'mistyped'; readonly expected: string }
  | { readonly is: 'unquoted'; readonly type: string }
);

type Struct = Readonly<Record<string, string>>;

const PRIMITIVES: Readonly<Record<string, readonly [expected: string, test: (value: unknown) => boolean]>> = {
  string: ['text', (value) => typeof value === 'string'],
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

/** A list, a map or a struct. */
const HOLDS_OTHERS = /^([[{]|\d+$)/;

const structOf = (type: string | undefined) => schemaTable().structs[Number(type?.replace(/^!?(\[\]|\{\})?/, ''))];

/** Holds a value against a root of the schema table. */
function misfitsIn(root: string, value: unknown, start: string, isUnseen: boolean): Misfit[] {
  const misfits: Misfit[] = [];
  const inTemplate = root === 'PodTemplate';
  const visit = (item: unknown, marked: string, at: string, depth: number, above: Struct = {}): void => {
    const type = marked.startsWith('!') ? marked.slice(1) : marked;
    if (item === undefined || type === 'any') return;
    // A field that is null is dropped. An item of a list cannot be.
    if (item === null && !isUnseen && at.endsWith(']')) misfits.push({ at, isUnseen, is: 'empty' });
    if (item === null) return;
    const refuse = (expected: string) => void misfits.push({ at, isUnseen, is: 'mistyped', expected });
    if (!HOLDS_OTHERS.test(type)) {
      const expected = expectedOf(item, type);
      if (!expected) return;
      if (type !== 'string') return refuse(expected);
      if (typeof item === 'object' || inTemplate) return refuse('text, in quotes');
      return void misfits.push({ at, isUnseen, is: 'unquoted', type: typeof item });
    }
    if (type.startsWith('[')) {
      if (!Array.isArray(item)) return refuse('a list');
      return item.forEach((entry, index) => visit(entry, type.slice(2), `${at}[${index}]`, depth + 1, above));
    }
    if (!isPlain(item)) return refuse('a map');
    const struct = type.startsWith('{') ? undefined : (schemaTable().structs[Number(type)] ?? {});
    const placeOf = (name: string) => (at ? `${at}.${name}` : name);
    for (const name in item) {
      const inner = struct ? Object.hasOwn(struct, name) && struct[name] : type.slice(2);
      if (inner) visit(item[name], inner, placeOf(name), depth + 1, struct);
      else if (item[name] !== undefined)
        misfits.push({ at: placeOf(name), isUnseen, is: 'stray', instead: placeFor(name, struct ?? {}, above) });
    }
    // Spark completes a template, so only its inner parts must be whole.
    if (inTemplate && depth < 4 && !at.startsWith(`${start}.spec.volumes`)) return;
    for (const name in struct) {
      if (struct[name]?.startsWith('!') && item[name] == null)
        misfits.push({ at: placeOf(name), isUnseen, is: 'missing' });
    }
  };
  visit(value, schemaTable().roots[root] ?? 'any', start, 0);
  return misfits;
}

/** The `apiVersion Kind` of each type that the table has. */
export const servedTypes = () => Object.keys(schemaTable().roots).filter((root) => root.includes('/'));

/** Those of a whole job. One of a version that is not served is held against the newest that is. */
export function misfitsOfObject(object: Fields): Misfit[] {
  const [version = '', kind] = [textIn(object.apiVersion), textIn(object.kind)];
  const ofKind = servedTypes().filter(
    (type) => type.startsWith(`${version.split('/')[0]}/`) && type.endsWith(` ${kind}`),
  );
  return misfitsIn(ofKind.find((type) => type === `${version} ${kind}`) ?? ofKind.at(-1) ?? '', object, '', false);
}

/** Those of a role's pod template. Kubeflow's schema leaves that out. */
export function misfitsOfTemplate({ templates, pods, submitter, isOwn }: WorkloadView, role: Role): Misfit[] {
  const misfits = misfitsIn(
    'PodTemplate',
    (templates ?? pods)[role],
    `${role}.podTemplate`,
    !submitter.validatesTemplates,
  );
  return misfits.map((misfit) => ({ ...misfit, isOwn }));
}

/** What to do with a stray field. Undefined if it is known nowhere near, and so may be a newer one. */
function placeFor(name: string, struct: Struct, above: Struct): string | undefined {
  const meant = nearest(name, Object.keys(struct), name.length > 5 ? 2 : 1);
  if (meant) return `Write ${meant}`;
  const holdsIt = (field: string) => Object.hasOwn(structOf(struct[field]) ?? {}, name);
  const parent = ['containers', 'template', ...Object.keys(struct)].find(holdsIt);
  if (parent) return `Move it under ${parent}`;
  const isSecurity = 'runAsUser' in struct;
  if (isSecurity && /^(capabilities|privileged|readOnlyRootFilesystem|allowPrivilegeEscalation)$/.test(name))
    return "Move it to the container's securityContext";
  if (Object.hasOwn(above, name)) return 'Move it one level up';
  const ofPod = isSecurity && /^(fsGroup|supplementalGroups|sysctls)/.test(name);
  return ofPod ? "Move it to the pod's securityContext" : undefined;
}
