// A spark.yaml as plain data, with the line of each prop.
import { readFileSync, statSync } from 'node:fs';
import { Outline } from '../manifests/yaml/outline';
import { AS_TYPED, LIMITS, parse, type Parsed } from '../manifests/yaml/parse';
import { codeFenceIn, oddSpaceIn } from '../manifests/yaml/pasted';
import { decodeText, type Facts, isPlain, LINE_END, mapValues, type Misuse, once } from '../model';
import * as is from '../model/schema';
import { SparkFile } from './entries';

/** One YAML document of the file. */
export interface Section {
  /** Without what is wrong. */
  readonly props: SparkFile;
  readonly facts: readonly Facts[];
  /** Whether something is wrong at or under a path. */
  hasErrorIn(path: string): boolean;
  /** The line of whichever path goes furthest. Each is given in its parts. */
  lineOf(...paths: (readonly string[])[]): number;
}

/** YAML reads a prop with nothing after its colon as null, which in code would mean that the prop is not given. */
function blanksIn(value: unknown, at: string): Misuse[] {
  if (value === null) return [{ cause: 'blank', at }];
  if (Array.isArray(value)) return value.flatMap((item, index) => blanksIn(item, `${at}[${index}]`));
  if (!isPlain(value)) return [];
  return Object.entries(value).flatMap(([key, item]) =>
    key === 'podTemplate' && item ? [] : blanksIn(item, `${at}.${key}`),
  );
}

function sectionOf({ value, source, line, mayRepeatKey }: Parsed): Section {
  const outline = once(() => new Outline(source, line, AS_TYPED));
  // A section may be left empty.
  const given = isPlain(value)
    ? mapValues(value, (item, key) => (key === 'namespace' ? item : (item ?? undefined)))
    : value;
  const { value: props = {}, facts } = is.readProps(SparkFile, given);
  const misuses = isPlain(given) ? Object.entries(given).flatMap(([key, item]) => blanksIn(item, key)) : [];
  const isBlank = (at: string) => misuses.some((misuse) => misuse.at === dotted(at));
  const propErrors = 'propErrors' in facts ? facts.propErrors.filter(({ at }) => !isBlank(at)) : [];
  function lineOf(...paths: (readonly string[])[]): number {
    const found = paths.map((parts) => outline().nodeAt(dotted(parts.join('.'))));
    return found.reduce((best, one) => (one.rest.length < best.rest.length ? one : best)).line;
  }
  const hasErrorIn = (path: string) =>
    [...propErrors, ...misuses].some(({ at }) => `${dotted(at)}.`.startsWith(`${path}.`));
  return {
    props,
    lineOf,
    hasErrorIn,
    facts: [{ propErrors, misuses, repeats: mayRepeatKey ? outline().repeatsIn('') : [] }],
  };
}

const dotted = (at: string) => at.replace(/^a key of /, '').replace(/\['(.*?)'\]/g, '.$1');

/** The sections of a file's text. It throws if that is no YAML. */
export function sectionsIn(text: string, file: string): Section[] {
  const { documents, error: parseError } = parse(text, AS_TYPED);
  const error = oddSpaceIn(text) ?? (parseError && (codeFenceIn(text) ?? parseError));
  if (!error) return documents.filter(({ value }) => value !== null && value !== undefined).map(sectionOf);
  const line = text.split(LINE_END)[(error.line ?? 1) - 1] ?? '';
  const advice = /[:,[-] *[*@!%`]/.test(line) ? ' Put quotes around a value that starts with *, @, !, % or `.' : '';
  throw new Error(`${file}:${error.line ?? 1}: cannot be read: ${error.message}.${advice}`);
}

/** Those of a file. */
export function readSections(file: string): Section[] {
  let text: string;
  try {
    if (statSync(file).size > LIMITS.documentBytes) throw new Error(`it is over ${LIMITS.documentBytes / 2 ** 20} MiB`);
    text = decodeText(readFileSync(file));
  } catch (cause) {
    throw new Error(`${file}: cannot be read: ${(cause as Error).message}.`, { cause });
  }
  return sectionsIn(text, file);
}
