// YAML as Kubernetes reads it, within limits that keep any input quick.
import { FAILSAFE_SCHEMA, loadAll, type Schema, type State, Type, YAMLException } from 'js-yaml';

/** The most that is read. The API server itself takes no object above 3 MiB. */
export const LIMITS = { fileBytes: 256 * 2 ** 20, documentBytes: 16 * 2 ** 20, depth: 100, aliasedValues: 100_000 };

/** Text that is not YAML, or is beyond the limits. */
export class ParseError extends Error {
  constructor(
    message: string,
    readonly line?: number,
  ) {
    super(message);
  }
}

const scalarType = (name: string, pattern: Pick<RegExp, 'test'>, construct: (text: string) => unknown) =>
  new Type(`tag:yaml.org,2002:${name}`, {
    kind: 'scalar',
    resolve: (text: string | null) => pattern.test(text ?? ''),
    construct,
  });

/** Kubernetes reads YAML 1.1, in which `no` and `on` are booleans. It ignores a tag that it does not know. */
const AS_KUBERNETES = FAILSAFE_SCHEMA.extend({
  implicit: [
    scalarType('null', /^(|~|null|Null|NULL)$/, () => null),
    scalarType('bool', /^([yYnN]|[Yy]es|YES|[Nn]o|NO|[Oo]n|ON|[Oo]ff|OFF|[Tt]rue|TRUE|[Ff]alse|FALSE)$/, (text) =>
      /^(y|on|t)/i.test(text),
    ),
    scalarType('int', /^[-+]?(\d[\d_]*|0[xX][\da-fA-F]+|0[oO][0-7]+)$/, (text) => Number(text.replaceAll('_', ''))),
    scalarType('float', /^[-+]?(\d+\.\d*|\.\d+|\d+(?=[eE]))([eE][-+]?\d{1,2})?$/, Number),
    scalarType('merge', /^<<$/, (text) => text),
  ],
  explicit: [
    scalarType('binary', /^/, (text) => text),
    ...(['scalar', 'sequence', 'mapping'] as const).map((kind) => new Type('', { kind, multi: true })),
  ],
});

/** For our own files. A scalar is text unless it reads back as it was typed, so `no`, `1.10` and `0644` lose nothing. */
export const AS_TYPED = FAILSAFE_SCHEMA.extend({
  implicit: [
    scalarType('null', /^(|~|null)$/, () => null),
    scalarType('bool', /^(true|false)$/, (text) => text === 'true'),
    scalarType('float', { test: (text) => /^-?[\d.]+$/.test(text) && `${Number(text)}` === text }, Number),
    scalarType('merge', /^<<$/, (text) => text),
  ],
});

const TOO_DEEP = `it has nesting deeper than ${LIMITS.depth} levels`;
const TOO_LONG = `over ${LIMITS.documentBytes / 2 ** 20} MiB`;

/** Visits each value, with its key. An alias of something that holds it is as deep as can be. */
function eachValue(value: unknown, visit?: (value: unknown, key: string) => void, key = '', depth = 1): void {
  visit?.(value, key);
  if (typeof value !== 'object' || !value) return;
  if (depth > LIMITS.depth) throw new ParseError(TOO_DEEP);
  const isList = Array.isArray(value);
  for (const name in value) eachValue(value[name as keyof object], visit, isList ? '' : name, depth + 1);
}

/** Parses, and tells `listener` when each node opens and closes. Of a repeated key, the last value counts. */
export function listen(
  text: string,
  listener: (event: string, state: State) => void,
  schema: Schema = AS_KUBERNETES,
): void {
  // The parser counts its own calls, of which there are a few more than levels.
  const ownLimits = { maxDepth: LIMITS.depth + 10, maxTotalMergeKeys: -1 };
  loadAll(text, null, { schema, listener, json: true, ...ownLimits });
}

/** One document, with its text and its first line. */
export interface Parsed {
  value?: unknown;
  source: string;
  line: number;
  /** A map has fewer keys than entries, or merges another, which hides that. */
  mayRepeatKey?: boolean;
}

/** The documents of a text, up to the first that has an error. */
export function parse(text: string, schema?: Schema): { documents: Parsed[]; error?: ParseError } {
  const documents: Parsed[] = [];
  let current: Parsed & { start: number; aliasedValues: number; aliasedBytes: number };
  /** For each open node, the number of nodes inside it so far. */
  const open: number[] = [];

  // An alias costs nothing to parse, and its whole size to check.
  const weigh = (value: unknown, key: string) => {
    current.aliasedBytes += Buffer.byteLength(key) + (typeof value === 'string' ? Buffer.byteLength(value) : 0);
    if (++current.aliasedValues > LIMITS.aliasedValues)
      throw new ParseError(`its aliases expand to over ${LIMITS.aliasedValues} values`);
  };
  const close = ({ kind, result, position }: State) => {
    const inside = open.pop() ?? 0;
    if (inside === 0 && kind === null && result !== null) eachValue(result, weigh);
    if (result === '<<' || (kind === 'mapping' && inside > 2 * Object.keys(result).length + 1))
      current.mayRepeatKey = true;
    if (open.length === 0) Object.assign(current, { value: result, source: text.slice(current.start, position) });
    const size = open.length === 0 ? Buffer.byteLength(current.source) : position - current.start - 1;
    if (size + current.aliasedBytes > LIMITS.documentBytes) throw new ParseError(`a document is ${TOO_LONG}`);
    if (open.length === 0) eachValue(result);
  };

  try {
    listen(
      text,
      (event, state) => {
        if (event === 'close') return close(state);
        if (open.length === 0) {
          current = { source: '', line: state.line + 1, start: state.lineStart, aliasedValues: 0, aliasedBytes: 0 };
          documents.push(current);
        } else open.push(Number(open.pop()) + 1);
        open.push(0);
      },
      schema,
    );
    return { documents };
  } catch (error) {
    const { line } = documents.pop() ?? {};
    if (error instanceof ParseError) return { documents, error: new ParseError(error.message, line) };
    if (!(error instanceof YAMLException)) throw error;
    return {
      documents,
      error: new ParseError(error.reason.includes('maxDepth') ? TOO_DEEP : error.reason, error.mark.line + 1),
    };
  }
}
