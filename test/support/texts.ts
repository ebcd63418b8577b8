import fc from 'fast-check';

const TRAPS = [
  'no',
  'on',
  'y',
  '~',
  'null',
  '0o777',
  '0X1F',
  '0B11',
  '1e1_0',
  '1_000',
  '.5',
  '-.inf',
  '1:30',
  '2026-01-31',
  '<<',
  '=',
  '',
  ' ',
  '- a',
  'a: b',
  'a #b',
  '$(HOME)',
  '$$',
  '${x}',
  '\\',
  '"',
  "'",
  'é日本😀',
  '\t',
  '\n',
  '\r',
  '\x1b',
  '\x7f',
  '\x85',
  '\xa0',
  '\u2028',
  '\ufeff',
  '---',
  '!',
  '*',
  '&',
  '%',
  '|',
  '0',
  '_',
  '+',
  'e',
  'x',
];

/** Text that YAML, Kubernetes or a shell might change. */
export const awkwardText = fc
  .array(fc.constantFrom(...TRAPS), { minLength: 1, maxLength: 4 })
  .map((pieces) => pieces.join(''));
export const AWKWARD_TEXTS = [...TRAPS, ...fc.sample(awkwardText, { seed: 1, numRuns: 1500 })];

/** The path of each value in some data, its own too. */
export const pathsIn = (value, path = []) => [
  path,
  ...(typeof value === 'object' && value
    ? Object.keys(value).flatMap((key) => pathsIn(value[key], [...path, key]))
    : []),
];

/** A copy with another value at a path. */
export function withValue(object, path, value) {
  const copy = JSON.parse(JSON.stringify(object));
  path.slice(0, -1).reduce((inner, key) => inner[key], copy)[path.at(-1)] = value;
  return copy;
}
