// Java's properties format, in which Spark keeps conf files.
import { readFileSync } from 'node:fs';
import { Pair, parseLines } from 'dot-properties';
import { decodeText, LINE_END, lineAt, nameOfSpace, ODD_SPACE, sortedEntries, type Strings } from '../model';

/** Text as a key or value in a properties file. */
function escapeProperty(text: string, part: 'key' | 'value'): string {
  const escaped = text.replace(part === 'key' ? /[\\:= #!]/g : /\\|^ /g, '\\$&');
  return escaped.replace(/[\n\r\t\f]/g, (control) => JSON.stringify(control).slice(1, -1));
}

/** Conf as a properties file. */
export function propertiesOf(conf: Strings): string {
  const lineOf = ([key, value]: [string, string]) =>
    `${escapeProperty(key, 'key')}=${escapeProperty(value, 'value')}\n`;
  return sortedEntries(conf).map(lineOf).join('');
}

/** What Java would refuse in an entry, or take as part of its key and so lose the setting, and what to do. */
function mistakeIn(key: string, source: string): string | undefined {
  if (/^(```|~~~)/.test(key)) return 'a Markdown code fence. Remove it';
  const [space] = ODD_SPACE.exec(key) ?? [];
  if (space) return `${nameOfSpace(space)}. Replace each with a plain space`;
  const hasBadEscape = /\\u(?![\da-fA-F]{4})/.test(source.replaceAll('\\\\', ''));
  return hasBadEscape ? '"\\u" without four hex digits. Double the backslash' : undefined;
}

/** The entries of a properties file, with values trimmed as Spark trims them. */
function parseProperties(text: string): Record<string, string> {
  const pairs = parseLines(text, true).filter((line) => line instanceof Pair);
  for (const { key, range } of pairs) {
    const mistake = mistakeIn(key, text.slice(range?.[0], range?.[3]));
    if (mistake) throw new Error(`line ${lineAt(text, range?.[0] ?? 0)} has ${mistake}`);
  }
  return Object.fromEntries(pairs.map(({ key, value }) => [key, value.replace(/^[ \t\f]+|[ \t\f]+$/g, '')]));
}

/** Reads a `spark-defaults.conf`, for use as `sparkConf`. A driver's pod hides the one in its image. */
export function loadSparkConf(path: string): Record<string, string> {
  try {
    // The parser misreads a line that goes on after a lone CR.
    return parseProperties(decodeText(readFileSync(path)).split(LINE_END).join('\n'));
  } catch (cause) {
    throw new Error(`Cannot load ${path}: ${(cause as Error).message}.`, { cause });
  }
}
