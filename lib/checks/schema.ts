// Fields that Kubernetes or an operator does not know, or cannot parse.
import { isPlain } from '../core/data';
import { nearest, type Problem, rule } from '../core/findings';
import { hasToken } from '../core/tokens';
import { schemaTable } from './tables';

const unknownField = rule(
  'unknown-field',
  'error',
  'There is no such field here, so it is refused or dropped.',
  '{instead}.',
);
const newerField = rule(
  'unrecognized-field',
  'warning',
  'Kubernetes 1.34, Kubeflow operator 2.5 and Apache operator 1.0 have no such field here.',
  'Remove it, unless your cluster is newer and has it.',
);
const missingField = rule('missing-field', 'error', 'It is required.', 'Add it.');
const wrongField = rule(
  'wrong-field-type',
  'error',
  'It must be {expected}. In a pod template, which the API server does not check, this can stop the operator for everyone.',
  'Write {expected}.',
);
const unquoted = rule(
  'unquoted-value',
  'warning',
  'YAML reads this as a {type}, and the API server wants text.',
  'Put it in quotes.',
);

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

/** Checks a value against a root of the schema table: `PodTemplate`, or the `group/Kind` of a spec. */
export function checkSchema(root: string, value: unknown, at: string): Problem[] {
  const problems: Problem[] = [];
  const inTemplate = root === 'PodTemplate';
  const path: (string | number)[] = [];
  const here = () => at + path.map((step) => (typeof step === 'number' ? `[${step}]` : `.${step}`)).join('');
  // A field may hold a secret, so its value is not shown.
  const refuse = (expected: string) => void problems.push(wrongField(here(), undefined, { expected }));

  const visitAt = (step: string | number, item: unknown, type: string, above?: Record<string, string>) => {
    path.push(step);
    visit(item, type, above);
    path.pop();
  };
  const visit = (item: unknown, marked: string, above?: Record<string, string>): void => {
    const type = marked[0] === '!' ? marked.slice(1) : marked;
    if (item === undefined || item === null || type === 'any') return;
    const primitive = PRIMITIVES[type];
    if (primitive) {
      if (primitive[1](item) || (type === 'quantity' && hasToken(item))) return;
      if (type !== 'string' || typeof item === 'object' || inTemplate)
        return refuse(type === 'string' ? 'text, in quotes' : primitive[0]);
      return void problems.push(unquoted(here(), undefined, { type: typeof item }));
    }
    if (/^[^[{].*\|$/.test(type)) {
      const words = type.slice(0, -1).split('|');
      return words.includes(item as string) || hasToken(item) ? undefined : refuse(`one of ${words.join(', ')}`);
    }
    if (type[0] === '[')
      return Array.isArray(item)
        ? item.forEach((entry, index) => visitAt(index, entry, type.slice(2), above))
        : refuse('a list');
    if (!isPlain(item)) return refuse('a map');
    const struct = type[0] === '{' ? undefined : (structOf(type) ?? {});
    for (const name in item) {
      const inner = struct ? (Object.hasOwn(struct, name) ? struct[name] : undefined) : type.slice(2);
      if (inner) visitAt(name, item[name], inner, struct);
      else if (item[name] !== undefined) problems.push(strayField(`${here()}.${name}`, name, struct ?? {}, above));
    }
    // Spark completes a template, so only its inner parts must be whole.
    if (inTemplate && path.length < 4 && path[1] !== 'volumes') return;
    for (const name in struct) {
      if (struct[name]?.[0] === '!' && (item[name] ?? undefined) === undefined)
        problems.push(missingField(`${here()}.${name}`, undefined));
    }
  };
  visit(value, schemaTable().roots[root] ?? 'any');
  return problems;
}

function strayField(
  at: string,
  name: string,
  struct: Record<string, string>,
  above: Record<string, string> = {},
): Problem {
  const has = (other: Record<string, string> | undefined) => other && Object.hasOwn(other, name);
  const parents = ['containers', 'template', ...Object.keys(struct)].filter((field) => has(structOf(struct[field])));
  const container =
    'runAsUser' in struct && /^(capabilities|privileged|readOnlyRootFilesystem|allowPrivilegeEscalation)$/.test(name);
  const meant = nearest(name, Object.keys(struct), name.length > 5 ? 2 : 1);
  const instead =
    (meant && `Write ${meant}`) ??
    (parents[0] && `Move it under ${parents[0]}`) ??
    (container ? "Move it to the container's securityContext" : has(above) ? 'Move it one level up' : undefined) ??
    ('runAsUser' in struct && /^(fsGroup|supplementalGroups|sysctls)/.test(name)
      ? "Move it to the pod's securityContext"
      : undefined);
  return instead ? unknownField(at, undefined, { instead }) : newerField(at, undefined);
}
