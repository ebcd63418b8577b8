// Java's properties format, in which Spark keeps conf files.
import { readFileSync } from 'node:fs';
import { decodeText, nameOfSpace, ODD_SPACE } from '../model';

const ESCAPES: Readonly<Record<string, string>> = { n: '\n', r: '\r', t: '\t', f: '\f' };

/** Text as a key or value in a properties file. */
export function escapeProperty(text: string, part: 'key' | 'value'): string {
  const escaped = text.replace(part === 'key' ? /[\\:= #!]/g : /\\|^ /g, '\\$&');
  return escaped.replace(/[\n\r\t\f]/g, (control) => JSON.stringify(control).slice(1, -1));
}

/** What a key has from a web page or a chat, and what to do. Java would take it as part of the key, and lose the setting. */
function pastedIn(key: string): string | undefined {
  if (/^(```|~~~)/.test(key)) return 'a Markdown code fence. Remove it';
  const [space] = ODD_SPACE.exec(key) ?? [];
  return space && `${nameOfSpace(space)}. Replace each with a plain space`;
}

/** The entries of a properties file, with values trimmed as Spark trims them. */
export function parseProperties(text: string): Record<string, string> {
  const entries: [string, string][] = [];
  const lines = text.split(/\r\n|\r|\n/).map((line) => line.replace(/^[ \t\f]+/, ''));
  for (let index = 0; index < lines.length; index++) {
    let line = lines[index] ?? '';
    if (/^([#!]|$)/.test(line)) continue;
    const number = index + 1;
    while (/(?<!\\)(\\\\)*\\$/.test(line)) line = line.slice(0, -1) + (lines[++index] ?? '');
    const unescape = (part: string) =>
      part.replace(/\\(u[\da-fA-F]{4}|.)/gs, (_, code: string) => {
        if (code === 'u') throw new Error(`line ${number} has "\\u" without four hex digits. Double the backslash`);
        return code.length > 1 ? String.fromCharCode(parseInt(code.slice(1), 16)) : (ESCAPES[code] ?? code);
      });
    const [, key = '', value = ''] = /^((?:\\.|[^\\=: \t\f])*)[ \t\f]*[=:]?(.*)$/s.exec(line) ?? [];
    const pasted = pastedIn(key);
    if (pasted) throw new Error(`line ${number} has ${pasted}`);
    entries.push([unescape(key), unescape(value).replace(/^[ \t\f]+|[ \t\f]+$/g, '')]);
  }
  return Object.fromEntries(entries);
}

/** Reads a `spark-defaults.conf`, for use as `sparkConf`. A driver's pod hides the one in its image. */
export function loadSparkConf(path: string): Record<string, string> {
  try {
    return parseProperties(decodeText(readFileSync(path)));
  } catch (cause) {
    throw new Error(`Cannot load ${path}: ${(cause as Error).message}.`, { cause });
  }
}
