// Manifests that Helm, Jinja, envsubst or a person has yet to fill in.
import { type Fields, fieldsIn, isPlain } from '../model';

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

/** The kind of template that a value belongs to. */
function placeholderIn(value: unknown): string | undefined {
  if (typeof value === 'string') return PLACEHOLDERS.find(({ pattern }) => pattern.test(value))?.kind;
  // With no quotes around them, `{{ a }}` and `{A}` parse as maps with one key and no value.
  const [key = '', other] = Object.keys(fieldsIn(value));
  if (other !== undefined || fieldsIn(value)[key] !== null) return undefined;
  if (key === '[object Object]') return HELM;
  return /^[A-Z_]+$/.test(key) ? BY_HAND : undefined;
}

/** A value with a placeholder, and its path. */
export type Placeholder = { readonly at: string; readonly kind: string; readonly value: unknown };

/** Those of an object. */
export function placeholdersOf(object: Fields): Placeholder[] {
  const found: Placeholder[] = [];
  filled(object, (placeholder) => void found.push(placeholder));
  return found;
}

/** A copy of an object with another value for each that has a placeholder. A key with one goes, with its value. */
export function filled(object: Fields, fill: (placeholder: Placeholder) => unknown): Fields {
  const visit = (value: unknown, at: string): unknown => {
    const kind = placeholderIn(value);
    if (kind) return fill({ at: at.slice(1), kind, value });
    if (Array.isArray(value)) return value.map((item, index) => visit(item, `${at}[${index}]`));
    if (!isPlain(value)) return value;
    const entries = Object.entries(value).flatMap(([key, item]): [string, unknown][] => {
      const ofKey = placeholderIn(key);
      if (ofKey) fill({ at: `${at}.${key}`.slice(1), kind: ofKey, value: key });
      return ofKey ? [] : [[key, OF_OTHERS.test(key) ? item : visit(item, `${at}.${key}`)]];
    });
    return Object.fromEntries(entries);
  };
  return fieldsIn(visit(object, ''));
}
