// Writes YAML that Kubernetes reads back unchanged.
import { type Fields, isPlain } from './data';

// Go's YAML reader takes more spellings for a number than cdk8s's writer knows (`0o777`, `0X1F`, `1e1_0`), reads `<<` as
// a merge, and refuses or breaks lines at characters that the writer leaves bare.
const MISREAD = /^[-+]?(0_*[box][-+\da-f_]*|[\d._]+(e[-+\d_]+)?)$|^<<$|^=$/i;
// eslint-disable-next-line no-control-regex
const UNPRINTABLE = /[\x00-\x08\x0b-\x1f\x7f-\x9f\u2028\u2029\ufeff\ufffe\uffff]/g;
// cdk8s's writer gets the indentation of such blocks wrong.
const ODD_BLOCK = /^\s[^]*\n|^\n|\n[ \t]+\n?$/;

function quoted(text: string): string {
  return JSON.stringify(text).replace(UNPRINTABLE, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

const needsHelp = (text: string) => MISREAD.test(text) || text.search(UNPRINTABLE) >= 0 || ODD_BLOCK.test(text);

/** An alias is the one kind of node that cdk8s's YAML library prints just as it is told. */
function verbatim(text: string): object {
  return Object.assign(Object.create({ toString: () => quoted(text) }) as object, {
    [Symbol.for('yaml.node.type')]: Symbol.for('yaml.alias'),
  });
}

/** Replaces, in place, each string that would not survive cdk8s's writer with a node that does. */
export function protectText(value: unknown): unknown {
  if (typeof value === 'string') return needsHelp(value) ? verbatim(value) : value;
  if (!Array.isArray(value) && !isPlain(value)) return value;
  const fields = value as Record<string, unknown>;
  for (const key in fields) fields[key] = protectText(fields[key]);
  return value;
}

/** Whether text survives cdk8s as the key of a map. Unlike a value, a key cannot be given quotes from outside. */
export function canBeKey(text: string): boolean {
  return !/^(constructor|__proto__|<<)$/.test(text) && (!needsHelp(text) || /^\d+(\.\d+)*$/.test(text));
}

const PLAIN = /^(?!(y|n|yes|no|on|off|true|false|null)$)[a-z/][\w./=,@-]*(:[\w./=,@-]+)*$/i;
const scalars = new Map<string, string>();

function scalar(value: unknown): string {
  if (typeof value !== 'string') return Array.isArray(value) ? '[]' : isPlain(value) ? '{}' : String(value ?? null);
  let text = scalars.get(value);
  if (text === undefined) scalars.set(value, (text = PLAIN.test(value) ? value : quoted(value)));
  return text;
}

/** The lines of a list or map, of which the first follows `lead`. Empty for anything that fits on its parent's line. */
function block(value: unknown, lead: string, indent: string): string {
  if (typeof value !== 'object' || value === null) return '';
  const deeper = `${indent}  `;
  let text = '';
  if (Array.isArray(value)) {
    for (const item of value) {
      const start = `${text ? indent : lead}- `;
      text += block(item, start, deeper) || `${start}${scalar(item)}\n`;
    }
    return text;
  }
  for (const key of Object.keys(value).sort()) {
    const item = (value as Fields)[key];
    if (item === undefined || item === null) continue;
    const start = `${text ? indent : lead}${scalar(key)}:`;
    const lines = block(item, deeper, deeper);
    text += lines ? `${start}\n${lines}` : `${start} ${scalar(item)}\n`;
  }
  return text;
}

/** Plain objects as YAML documents, with sorted keys and without those that are undefined. */
export function toYaml(objects: Iterable<Fields>): string {
  const documents = Array.from(objects, ({ apiVersion, kind, metadata, ...rest }) =>
    // Joining makes one flat string of the many pieces, which can then be collected.
    [{ apiVersion, kind, metadata }, rest].map((part) => block(part, '', '')).join(''),
  );
  scalars.clear();
  return documents.join('---\n');
}
