// YAML as people save it, read as Kubernetes reads it, with the line of every field.
import { FAILSAFE_SCHEMA, load, type State, Type, YAMLException } from 'js-yaml';
import { decodeText, type Fields, isPlain } from '../model';

/** What is refused at once. The API server itself takes no object above 3 MiB. */
export const LIMITS = { fileBytes: 256 * 2 ** 20, documentLength: 16 * 2 ** 20, depth: 100, nodesFromAliases: 100_000 };

/** Input that cannot be read. */
export class Unreadable extends Error {
  constructor(
    message: string,
    readonly line?: number,
  ) {
    super(message);
  }
}

/** One object of a file. */
export interface Document {
  readonly object: Fields;
  /** The line of a field such as `spec.sparkConf.spark.master`, or of as much of that path as exists. */
  readonly lineOf: (path: string) => number;
}

const scalarType = (name: string, pattern: RegExp, construct: (text: string) => unknown) =>
  new Type(`tag:yaml.org,2002:${name}`, {
    kind: 'scalar',
    resolve: (text: string | null) => pattern.test(text ?? ''),
    construct,
  });

/** Kubernetes reads YAML 1.1, in which `no` and `on` are booleans. */
const schema = FAILSAFE_SCHEMA.extend({
  implicit: [
    scalarType('null', /^(|~|null|Null|NULL)$/, () => null),
    scalarType('bool', /^([yYnN]|[Yy]es|YES|[Nn]o|NO|[Oo]n|ON|[Oo]ff|OFF|[Tt]rue|TRUE|[Ff]alse|FALSE)$/, (text) =>
      /^(y|on|t)/i.test(text),
    ),
    scalarType('int', /^[-+]?(\d[\d_]*|0[xX][\da-fA-F]+|0[oO][0-7]+)$/, (text) => Number(text.replaceAll('_', ''))),
    // `sparkVersion: 4.0` must not turn into 4.
    scalarType('float', /^[-+]?(\d+\.\d*|\.\d+|\d+(?=[eE]))([eE][-+]?\d+)?$/, (text) =>
      /^\d\.0$/.test(text) ? text : Number(text),
    ),
    scalarType('merge', /^<<$/, (text) => text),
  ],
  explicit: [scalarType('binary', /^/, (text) => text)],
});

/** An alias costs nothing to parse, and its whole size to check. */
function refuseExpansion(value: unknown, length: number, line: number): void {
  let budget = length + LIMITS.nodesFromAliases;
  const visit = (item: unknown, depth: number): void => {
    if (--budget < 0) throw new Unreadable(`its aliases expand to over ${LIMITS.nodesFromAliases} values`, line);
    if (depth > LIMITS.depth) throw new Unreadable(`its aliases nest deeper than ${LIMITS.depth} levels`, line);
    if (typeof item === 'object' && item) for (const inner of Object.values(item)) visit(inner, depth + 1);
  };
  visit(value, 0);
}

interface Child {
  readonly value: unknown;
  readonly line: number;
}

/** Parses again, and notes where each child of each map and list starts. Only a document with findings pays for this. */
function locate(text: string, path: string): number {
  const children = new WeakMap<object, Child[]>();
  const open: { line: number; children: Child[] }[] = [{ line: 0, children: [] }];
  const listener = (event: string, state: State) => {
    if (event === 'open') return void open.push({ line: state.line, children: [] });
    const { line, children: own } = open.pop() ?? { line: 0, children: [] };
    const value: unknown = state.result;
    if (typeof value === 'object' && value && !children.has(value)) children.set(value, own);
    // A node opens before the space in front of it, so a map starts where its first key does.
    open.at(-1)?.children.push({ value, line: own[0]?.line ?? (state.kind === 'scalar' ? state.line : line) });
  };
  let value = load(text, { schema, listener, json: true });
  let line = open[0]?.children[0]?.line ?? 0;
  for (let rest = path.replace(/\[(\d+)\]/g, '.$1'); rest && typeof value === 'object' && value;) {
    const [key] = Object.keys(value)
      .filter((name) => `${rest}.`.startsWith(`${name}.`))
      .sort((a, b) => b.length - a.length);
    const own = children.get(value) ?? [];
    // Variables and the like are lists of named things.
    const named = Array.isArray(value) ? value.findIndex((item) => isPlain(item) && item.name === rest) : -1;
    if (key === undefined) return own[named]?.line ?? line;
    const child = Array.isArray(value)
      ? own[Number(key)]
      : own.find((entry, index) => index % 2 === 0 && entry.value === key);
    line = child?.line ?? line;
    value = (value as Fields)[key];
    rest = rest.slice(key.length + 1);
  }
  return line;
}

function* objectsIn(value: unknown, at: string): Iterable<[Fields, string]> {
  const items = isPlain(value) && typeof value.kind === 'string' && value.kind.endsWith('List') ? value.items : value;
  if (Array.isArray(items)) {
    for (const [index, item] of items.entries())
      yield* objectsIn(item, `${at}${items === value ? '' : 'items.'}${index}.`);
  } else if (isPlain(value)) yield [value, at];
}

/** The objects of a file, and an error for each document that cannot be read. */
export function* readDocuments(bytes: Uint8Array): Iterable<Document | Unreadable> {
  let text: string;
  try {
    text = decodeText(bytes);
  } catch (error) {
    return yield new Unreadable((error as Error).message);
  }
  let nextLine = 1;
  // A marker at the start of a line always starts a document, so one broken document spoils no other.
  for (const chunk of text.split(/^(?=\ufeff?---(?:\s|$))|(?<=^\.\.\.[ \t\r]*\n)/m)) {
    const first = nextLine;
    const source = chunk.replace(/^\ufeff/, '').replace(/^%(YAML|TAG) .*/gm, '');
    nextLine += chunk.match(/\r\n?|\n/g)?.length ?? 0;
    try {
      if (source.length > LIMITS.documentLength)
        throw new Unreadable(`a document is over ${LIMITS.documentLength / 2 ** 20} MiB`, first);
      const value = load(source, { schema, json: true, maxDepth: LIMITS.depth } as object);
      if (source.includes('&')) refuseExpansion(value, source.length, first);
      for (const [object, at] of objectsIn(value, ''))
        yield { object, lineOf: (path) => first + locate(source, at + path) };
    } catch (error) {
      if (!(error instanceof YAMLException || error instanceof Unreadable)) throw error;
      const hint = source.includes('{{') ? '. If this is a template, render it first' : '';
      yield error instanceof Unreadable ? error : new Unreadable(error.reason + hint, first + (error.mark?.line ?? 0));
    }
  }
}
