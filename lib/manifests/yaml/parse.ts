// One YAML document as Kubernetes reads it, within limits that keep any input quick.
import { FAILSAFE_SCHEMA, load, type State, Type, YAMLException } from 'js-yaml';

/** The most that is read. The API server itself takes no object above 3 MiB. */
export const LIMITS = { fileBytes: 256 * 2 ** 20, documentBytes: 16 * 2 ** 20, depth: 100, aliasedValues: 100_000 };

/** Text that is no YAML, or is beyond the limits. Its line counts from 0. */
export class ParseError extends Error {
  constructor(
    message: string,
    readonly line = 0,
  ) {
    super(message);
  }
}

/** Hears of each node when the parser opens it, and when it closes it. */
type Listener = (event: string, state: State) => void;

const scalarType = (name: string, pattern: RegExp, construct: (text: string) => unknown) =>
  new Type(`tag:yaml.org,2002:${name}`, {
    kind: 'scalar',
    resolve: (text: string | null) => pattern.test(text ?? ''),
    construct,
  });

/** Kubernetes reads YAML 1.1, in which `no` and `on` are booleans. It ignores a tag that it does not know. */
const schema = FAILSAFE_SCHEMA.extend({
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

/** An alias costs nothing to parse, and its whole size to check. `bytes` is the size of the document itself. */
function aliasGuard(bytes: number): Listener {
  let values = 0;
  let isLeaf = false;
  return (event, { kind, result, line }) => {
    // An alias is the one node that has a value, but neither a kind nor a node inside it.
    const isAlias = event === 'close' && isLeaf && kind === null && result !== null;
    isLeaf = event === 'open';
    if (!isAlias) return;
    eachValue(result, (value, key) => {
      values++;
      bytes += Buffer.byteLength(key) + (typeof value === 'string' ? Buffer.byteLength(value) : 0);
      if (values > LIMITS.aliasedValues)
        throw new ParseError(`its aliases expand to over ${LIMITS.aliasedValues} values`, line);
      if (bytes > LIMITS.documentBytes) throw new ParseError(`its aliases expand it to ${TOO_LONG}`, line);
    });
  };
}

/** Parses with no check of the limits. Of a key that is there twice, the last value holds, unless `strict` is set. */
export function parseAgain(source: string, listener: Listener | undefined, strict = false): unknown {
  // The parser counts its own calls, of which there are a few more than levels.
  const ownLimits = { maxDepth: LIMITS.depth + 10, maxTotalMergeKeys: -1 };
  try {
    return load(source, { schema, listener, json: !strict, ...ownLimits });
  } catch (error) {
    if (!(error instanceof YAMLException)) throw error;
    throw new ParseError(error.reason.includes('maxDepth') ? TOO_DEEP : error.reason, error.mark?.line);
  }
}

/** A document's value, and whether some map has a key twice. It throws a `ParseError`. */
export function parse(source: string): { value: unknown; repeatsKey: boolean } {
  const bytes = Buffer.byteLength(source);
  if (bytes > LIMITS.documentBytes) throw new ParseError(`a document is ${TOO_LONG}`);
  const attempt = (strict: boolean) => {
    const value = parseAgain(source, source.includes('&') ? aliasGuard(bytes) : undefined, strict);
    eachValue(value);
    return { value, repeatsKey: !strict };
  };
  try {
    return attempt(true);
  } catch (error) {
    if (error instanceof ParseError && error.message === 'duplicated mapping key') return attempt(false);
    throw error;
  }
}
