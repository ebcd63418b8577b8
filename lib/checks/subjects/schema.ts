// Fields that Kubernetes or an operator does not know, or cannot parse.
import { hasToken, isPlain, nearest } from '../../model';
import { schemaTable } from '../tables';

/** A field that does not fit. It may hold a secret, so its value is not here. */
export type Misfit = { readonly at: string } & (
  | { readonly is: 'stray'; readonly instead?: string }
  | { readonly is: 'missing' }
  | { readonly is: 'mistyped'; readonly expected: string }
  | { readonly is: 'unquoted'; readonly type: string }
);

type Struct = Readonly<Record<string, string>>;

const PRIMITIVES: Readonly<Record<string, readonly [expected: string, test: (value: unknown) => boolean]>> = {
  string: ['text', (value) => typeof value === 'string'],
  integer: ['a whole number', Number.isInteger],
  number: ['a number', (value) => typeof value === 'number'],
  boolean: ['true or false', (value) => typeof value === 'boolean'],
  scalar: ['a number or text', (value) => typeof value === 'string' || typeof value === 'number'],
  quantity: [
    'a quantity, as 500m or 2Gi',
    (value) =>
      typeof value === 'number' ||
      (typeof value === 'string' && /^[-+]?(\d+\.?\d*|\.\d+)([KMGTPE]i|[numkMGTPE]|[eE][-+]?\d+)?$/.test(value)),
  ],
};

const structOf = (type: string | undefined) => schemaTable().structs[Number(type?.replace(/^!?(\[\]|\{\})?/, ''))];

/** Holds a value against a root of the schema table: `PodTemplate`, or the `group/Kind` of a spec. */
export function misfitsIn(root: string, value: unknown, start: string): Misfit[] {
  const misfits: Misfit[] = [];
  const inTemplate = root === 'PodTemplate';
  const visit = (item: unknown, marked: string, at: string, depth: number, above: Struct = {}): void => {
    const type = marked.startsWith('!') ? marked.slice(1) : marked;
    if (item === undefined || item === null || type === 'any') return;
    const refuse = (expected: string) => void misfits.push({ at, is: 'mistyped', expected });
    const primitive = PRIMITIVES[type];
    if (primitive) {
      if (primitive[1](item) || (type === 'quantity' && hasToken(item))) return;
      if (type !== 'string') return refuse(primitive[0]);
      if (typeof item === 'object' || inTemplate) return refuse('text, in quotes');
      return void misfits.push({ at, is: 'unquoted', type: typeof item });
    }
    if (type.endsWith('|') && !/^[[{]/.test(type)) {
      const words = type.slice(0, -1).split('|');
      return words.includes(item as string) || hasToken(item) ? undefined : refuse(`one of ${words.join(', ')}`);
    }
    if (type.startsWith('[')) {
      if (!Array.isArray(item)) return refuse('a list');
      return item.forEach((entry, index) => visit(entry, type.slice(2), `${at}[${index}]`, depth + 1, above));
    }
    if (!isPlain(item)) return refuse('a map');
    const struct = type.startsWith('{') ? undefined : (schemaTable().structs[Number(type)] ?? {});
    for (const name in item) {
      const inner = struct ? Object.hasOwn(struct, name) && struct[name] : type.slice(2);
      if (inner) visit(item[name], inner, `${at}.${name}`, depth + 1, struct);
      else if (item[name] !== undefined)
        misfits.push({ at: `${at}.${name}`, is: 'stray', instead: placeFor(name, struct ?? {}, above) });
    }
    // Spark completes a template, so only its inner parts must be whole.
    if (inTemplate && depth < 4 && !at.startsWith(`${start}.spec.volumes`)) return;
    for (const name in struct) {
      if (struct[name]?.startsWith('!') && item[name] == null) misfits.push({ at: `${at}.${name}`, is: 'missing' });
    }
  };
  visit(value, schemaTable().roots[root] ?? 'any', start, 0);
  return misfits;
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
