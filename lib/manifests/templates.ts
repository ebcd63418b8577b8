// Manifests that Helm, Jinja, envsubst or a person has yet to fill in.
import { type Fields, isPlain } from '../model';

const HELM = 'an unrendered Helm or Jinja template';
const SHELL = 'an unrendered shell or Terraform template';
const BY_HAND = 'a template with blanks to fill in';

/** What stands for a placeholder of each kind, in a text that is no YAML with it. */
const MASKS = [
  { kind: HELM, pattern: /\{\{((?!\{\{).){0,500}?\}\}|\{%((?!\{%).){0,500}?%\}/g, mask: '__helm__' },
  { kind: SHELL, pattern: /[$%]\{[^{}\n]*\}/g, mask: '$MASKED' },
  { kind: BY_HAND, pattern: /\{[A-Za-z_]\w{0,100}\}/g, mask: '<masked>' },
];

/** Spark fills in the three names in double braces, and it or Hadoop `${env.NAME}`, `${env:NAME}` and `${some.key}`. */
const PLACEHOLDERS = [
  { kind: HELM, pattern: /\{\{(?!(APP_ID|EXECUTOR_ID|SPARK_VERSION)\}\})|\{%|__helm__/ },
  { kind: SHELL, pattern: /(?<!\$)\$(\{(\w+(\}|:?[-=?+])|(var|local|module)\.)|[A-Z][A-Z\d_]+\b)|(?<![\w$])\$[a-z]/ },
  {
    kind: BY_HAND,
    pattern: /<[A-Za-z][\w .-]{0,100}>|(?<![\w$%{])\{[A-Za-z_]\w{0,100}\}|(__|%)[A-Z][A-Z\d_]{1,100}\1/,
  },
];

/** Fields whose text is for a shell, another controller or a person, which have placeholders of their own. */
const OF_OTHERS = /^(annotations|command|args|data|configuration|ingressURLFormat|status)$|Annotations$|\.log\.url$/;

/** A text with a plain word for each placeholder, and the kind of template that it is. Undefined if it has none. */
export function masked(source: string): { text: string; kind: string } | undefined {
  const kind = MASKS.find(({ pattern }) => source.search(pattern) >= 0)?.kind;
  const text = MASKS.reduce((sofar, { pattern, mask }) => sofar.replace(pattern, () => mask), source);
  return kind ? { text, kind } : undefined;
}

/** The kind of a template in which whole lines come and go, so that it is no YAML before it is rendered. */
export function directivesIn(source: string): string | undefined {
  if (/^[ \t]*\{[{%#]/m.test(source)) return HELM;
  return /^[ \t]*[$%]\{/m.test(source) ? SHELL : undefined;
}

/** The kind of template that a text belongs to. Most have none of the characters that a placeholder starts with. */
const kindOfText = (text: string) =>
  /[{$<%]|__/.test(text) ? PLACEHOLDERS.find(({ pattern }) => pattern.test(text))?.kind : undefined;

/** With no quotes around them, `{{ a }}` and `{A}` parse as maps with one key and no value. */
function kindOfMap(map: Fields): string | undefined {
  const [key = '', other] = Object.keys(map);
  if (other !== undefined || map[key] !== null) return undefined;
  if (key === '[object Object]') return HELM;
  return /^[A-Z_]+$/.test(key) ? BY_HAND : undefined;
}

/** A value or a key with a placeholder in it. */
export interface Placeholder {
  readonly path: readonly (string | number)[];
  readonly kind: string;
  /** Undefined where it is in the key. */
  readonly value?: unknown;
}

/** Those of an object. */
export function placeholdersOf(object: Fields): Placeholder[] {
  const found: Placeholder[] = [];
  const path: (string | number)[] = [];
  const visit = (step: string | number, value: unknown): void => {
    path.push(step);
    const inKey = typeof step === 'string' ? kindOfText(step) : undefined;
    const inValue = typeof value === 'string' ? kindOfText(value) : isPlain(value) ? kindOfMap(value) : undefined;
    if (inKey) found.push({ path: [...path], kind: inKey });
    else if (inValue) found.push({ path: [...path], kind: inValue, value });
    else if (Array.isArray(value)) value.forEach((item, index) => visit(index, item));
    else if (isPlain(value)) visitMap(value);
    path.pop();
  };
  const visitMap = (map: Fields) => {
    for (const key in map) if (!OF_OTHERS.test(key)) visit(key, map[key]);
  };
  visitMap(object);
  return found;
}

/** A copy of an object with one value for each of its placeholders. A key that has one goes, with its value. */
export function filled(object: Fields, placeholders: readonly Placeholder[], fill: unknown): Fields {
  type Holder = Record<string | number, unknown>;
  // Through JSON, what aliases share becomes a copy for each.
  const copy = JSON.parse(JSON.stringify(object)) as Holder;
  for (const { path, value } of placeholders) {
    const holder = path.slice(0, -1).reduce((outer, step) => outer[step] as Holder, copy);
    const last = path.at(-1) ?? '';
    if (value === undefined) delete holder[last];
    else holder[last] = fill;
  }
  return copy;
}
