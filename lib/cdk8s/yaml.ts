// Writes YAML that Kubernetes reads back unchanged. cdk8s's writer does not: it leaves `0o777` and `1e1_0` bare, which
// Go reads as numbers, and so too some characters that Go refuses or takes as line breaks.
import { type Fields, isPlain, sortedKeys, unicodeEscape } from '../model';

const PLAIN = /^(?!(y|n|yes|no|on|off|true|false|null)$)[a-z/][\w./=,@-]*(:[\w./=,@-]+)*$/i;
/** Lines of ASCII with nothing at their edges that a block would lose. */
const LINES = /^(?!.* (\n|$))[!-~][ -~]*(\n *[!-~][ -~]*)+\n?$/s;
const UNPRINTABLE = /[\x7f-\x9f\u2028\u2029\ufeff\ufffe\uffff]/g;

/** A value as it stands on one line. */
export function inline(value: unknown): string {
  if (typeof value !== 'string') return Array.isArray(value) ? '[]' : isPlain(value) ? '{}' : String(value ?? null);
  return PLAIN.test(value) ? value : JSON.stringify(value).replace(UNPRINTABLE, unicodeEscape);
}

function scalar(value: unknown, indent: string): string {
  if (typeof value !== 'string' || !value.includes('\n') || !LINES.test(value)) return `${inline(value)}\n`;
  return `${value.endsWith('\n') ? '|' : '|-'}\n${value.trimEnd().replace(/^/gm, indent)}\n`;
}

/** Adds the lines of a list or map, of which the first follows `lead`. False for what starts on its parent's line. */
function block(lines: string[], value: unknown, lead: string, indent: string): boolean {
  if (typeof value !== 'object' || value === null) return false;
  const deeper = `${indent}  `;
  let start = lead;
  if (Array.isArray(value)) {
    for (const item of value) {
      if (!block(lines, item, `${start}- `, deeper)) lines.push(`${start}- ${scalar(item, deeper)}`);
      start = indent;
    }
    return value.length > 0;
  }
  const keys = sortedKeys(value as Fields);
  for (const key of keys) {
    const item = (value as Fields)[key];
    const head = `${start}${inline(key)}:`;
    if (!block(lines, item, `${head}\n${deeper}`, deeper)) lines.push(`${head} ${scalar(item, deeper)}`);
    start = indent;
  }
  return keys.length > 0;
}

/** An object as a YAML document, with sorted keys, and without those that are undefined. */
export function toYaml({ apiVersion, kind, metadata, ...rest }: Fields): string {
  const lines: string[] = [];
  for (const part of [{ apiVersion, kind, metadata }, rest]) block(lines, part, '', '');
  return lines.join('');
}
