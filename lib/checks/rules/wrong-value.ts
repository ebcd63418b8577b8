import { hasToken, NAMES, unique } from '../../model';
import { parseSparkSize, parseSparkTime } from '../../spark';
import { rule } from '../rule';

type Advice = { readonly expected: string; readonly example?: string };
type Form = Advice & { readonly fits: (value: string) => boolean };

const matches = (form: RegExp) => (value: string) => form.test(value);

const KINDS: Readonly<Record<string, Form>> = {
  boolean: { fits: matches(/^(true|false)$/i), expected: 'true or false' },
  int: { fits: matches(/^[-+]?\d+$/), expected: 'a whole number with no unit', example: '200' },
  double: {
    fits: matches(/^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?[df]?$|^-?Infinity$/i),
    expected: 'a number',
    example: '0.5',
  },
  size: {
    fits: (value) => parseSparkSize(value.replace(/^-/, '')) !== undefined,
    expected: 'a whole number with k, m, g or t',
    example: '4g or 1536m',
  },
  time: {
    fits: (value) => !Number.isNaN(parseSparkTime(value, 's')),
    expected: 'a whole number with ms, s, m, h or d',
    example: '120s',
  },
};

const isEach = (form: RegExp) => (list: string) =>
  list.split(',').every((item) => !item.trim() || form.test(item.trim()));

/** What Spark's own code checks, where no type says it. */
const FORMS: readonly (Form & { readonly keys: RegExp })[] = [
  {
    keys: /^spark\.storage\.decommission\.fallbackStorage\.path$/,
    fits: (value) => value.endsWith('/'),
    expected: 'a path that ends in "/"',
    example: 's3a://lake/spill/',
  },
  {
    keys: /^spark\.kubernetes\.(driver|executor)\.secretKeyRef\./,
    fits: matches(/^[^:]+:[^:]+$/),
    expected: "a Secret's name and a key, with a colon between them",
    example: 'db:password',
  },
  {
    keys: /^spark\.kubernetes\.(executor\.podNamePrefix|driver\.pod\.name)$/,
    fits: (value) => NAMES.object.form.test(`${value}-1`),
    expected: NAMES.object.words,
    example: 'daily-rollup',
  },
  {
    keys: /^spark\.blockManager\.port$/,
    fits: (value) => Number(value) === 0 || (Number(value) >= 1024 && Number(value) < 65536),
    expected: '0, or a port from 1024 on',
    example: '7079',
  },
  {
    keys: /^spark\.jars\.packages$/,
    fits: isEach(/^[^:/]+[:/][^:/]+[:/][^:/]+$/),
    expected: 'group:artifact:version, with commas between several',
    example: 'org.postgresql:postgresql:42.7.4',
  },
];

function againstChoices(value: string, kind: string, list: string): Advice | undefined {
  const words = unique(list.split(','));
  const spelt = (text: string) => (kind.startsWith('exactly') ? text : text.toLowerCase());
  if (value.split(',').every((part) => words.some((word) => spelt(word) === spelt(part.trim())))) return undefined;
  return { expected: `one of ${words.join(', ')}` };
}

/** A value in the unit that its key's bounds have. Spark drops what is left over. */
function amountOf(value: string, kind: string, unit: string): number {
  if (kind === 'time') return Math.trunc(parseSparkTime(value, unit) / parseSparkTime('1', unit));
  if (kind !== 'size') return parseFloat(value);
  const size = Number(parseSparkSize(value.replace(/^-/, ''), unit)) / Number(parseSparkSize('1', unit));
  return Math.trunc(value.startsWith('-') ? -size : size);
}

const BOUNDS: Readonly<Record<string, readonly [words: string, holds: (amount: number, bound: number) => boolean]>> = {
  '>=': ['at least', (amount, bound) => amount >= bound],
  '<=': ['at most', (amount, bound) => amount <= bound],
  '>': ['above', (amount, bound) => amount > bound],
  '<': ['below', (amount, bound) => amount < bound],
  '!=': ['other than', (amount, bound) => amount !== bound],
};

/** scripts/Probe.java describes how a type is written. */
function againstType(value: string, type: string): Advice | undefined {
  const [kind = '', details = ''] = type.split(/:(.*)/);
  if (kind.endsWith('one of')) return againstChoices(value, kind, details);
  const form = KINDS[kind];
  if (!form?.fits(value)) return form;
  const unit = /^[a-z]*/.exec(details)?.[0] ?? '';
  for (const [, sign = '', bound] of details.matchAll(/([<>!]=?)(\S+)/g)) {
    const [words, holds] = BOUNDS[sign] ?? [];
    if (holds?.(amountOf(value, kind, unit), Number(bound)) === false)
      return { expected: `a value that is ${words} ${bound}${unit}` };
  }
  return undefined;
}

export default rule('error', {
  description: 'Spark or Hadoop cannot parse this value, or refuses it.',
  key({ at, value, type = '' }, report) {
    // Spark fills in ${…} before it parses.
    const form =
      value.includes('${') || hasToken(value)
        ? undefined
        : FORMS.find(({ keys, fits }) => keys.test(at) && !fits(value));
    const advice = againstType(value, type) ?? form;
    // What stands in place of a Secret's name may be the secret.
    const shown = at.includes('.secretKeyRef.') ? undefined : value;
    if (!advice) return;
    report(at, shown, { fix: `Use ${advice.expected}${advice.example ? `, such as ${advice.example}` : ''}.` });
  },
});
