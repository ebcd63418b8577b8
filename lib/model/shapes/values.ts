// What a shape is, and the shapes of single values.
import { Duration, Size } from 'cdk8s';
import { isPlain } from '../data';
import type { Flaw } from '../findings';
import { hasToken } from '../tokens';
import { mebibytes, milliseconds } from '../units';

/** Returns the value if it is usable. Otherwise it adds a flaw and returns undefined. */
export type Shape<T> = ((value: unknown, at: string, flaws: Flaw[]) => T | undefined) & { required?: true };

/** A shape for every prop of `T`, so that none can be forgotten. */
export type Shapes<T> = { readonly [K in keyof T]-?: Shape<NonNullable<T[K]>> };

const OUTPUT_AS_TEXT = 'Calling [toString] on an [Output<T>]';

/** Whether a value is a Pulumi Output, or text that was made from one by mistake. */
export function isOutput(value: unknown): boolean {
  if (typeof value === 'string') return value.includes(OUTPUT_AS_TEXT);
  return (typeof value === 'object' || typeof value === 'function') && value !== null && '__pulumiOutput' in value;
}

// Objects are never spelt out: they may hold a secret.
function show(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value);
  if (typeof value === 'function') return 'a function';
  if (typeof value !== 'object' || value === null) return String(value);
  return Array.isArray(value) ? 'a list' : isPlain(value) ? 'an object' : `an instance of ${value.constructor.name}`;
}

/** A shape from a function that returns undefined for what it cannot use. `example` is shown as the fix. */
export function shape<T>(expected: string, example: string, read: (value: unknown) => T | undefined): Shape<T> {
  return (value, at, flaws) => {
    if (isOutput(value)) {
      const fix = "Where a string goes, write asString(output), with asString from 'spark-constructs/pulumi'.";
      flaws.push({ at, value: 'a Pulumi Output', why: 'Its value is not known when the constructs run.', fix });
      return undefined;
    }
    const result = read(value);
    if (result === undefined)
      flaws.push({ at, value: show(value), why: `It must be ${expected}.`, fix: `Write it like ${example}.` });
    return result;
  };
}

/** The same shape, for a prop that must be given. */
export function required<T>(inner: Shape<T>): Shape<T> {
  return Object.assign((...args: Parameters<Shape<T>>) => inner(...args), { required: true as const });
}

/** The same shape, for a place where a secret may be typed: its flaws show no value. */
export function hidden<T>(inner: Shape<T>): Shape<T> {
  return (value, at, flaws) => {
    const own: Flaw[] = [];
    const result = inner(value, at, own);
    flaws.push(...own.map((flaw) => ({ ...flaw, value: undefined })));
    return result;
  };
}

/** Text of a form. A token passes for now, and is tested once it is known. */
export function textThat(expected: string, example: string, form: RegExp): Shape<string> {
  const passes = (text: string) => hasToken(text) || form.test(text);
  return shape(expected, example, (value) => (typeof value === 'string' && passes(value) ? value : undefined));
}

/** Text that is not blank. */
export const text = textThat('text that is not empty', "'text'", /\S/);

/** Any text, or a number or boolean, which becomes text. */
export const scalar = shape('text, a number or a boolean', "'text'", (value) => {
  if (typeof value === 'string') return value.includes('\0') || /\p{Surrogate}/u.test(value) ? undefined : value;
  return typeof value === 'boolean' || Number.isFinite(value) ? String(value) : undefined;
});

/** An http or https URL. People put passwords in these, so no value is shown. */
export const url = hidden(
  textThat('an http or https URL with no password in it', "'https://example.com/path'", /^https?:\/\/[^\s@]+$/),
);

/** True or false. */
export const flag = shape('true or false', 'true, without quotes', (value) =>
  typeof value === 'boolean' ? value : undefined,
);

/** A whole number of at least `min`. */
export function whole(min: number, max = 2 ** 31 - 1): Shape<number> {
  return shape(`a whole number from ${min} to ${max}`, `${min + 1}, without quotes`, (value) =>
    typeof value === 'number' && Number.isInteger(value) && value >= min && value <= max ? value : undefined,
  );
}

/** One of some words. */
export function oneOf<const T extends string>(...words: readonly T[]): Shape<T> {
  return shape(`one of ${words.join(', ')}`, `'${words[0]}'`, (value) => words.find((word) => word === value));
}

/** An instance of a class. */
export function instance<T extends object>(type: { prototype: T; name: string }, example: string): Shape<T> {
  return shape(`an instance of ${type.name}`, example, (value) =>
    Object.prototype.isPrototypeOf.call(type.prototype, value as object) ? (value as T) : undefined,
  );
}

/** A size above zero. */
export const size = shape('a size above zero, with its unit', "'4g', '512Mi' or Size.gibibytes(4)", (value) => {
  const isSize = value instanceof Size || typeof value === 'string';
  return isSize && mebibytes(value) > 0 && mebibytes(value) < 2 ** 50 ? value : undefined;
});

const durationFrom = (least: number, expected: string) =>
  shape(expected, "'2h', '90s' or Duration.hours(2)", (value) => {
    const isDuration = value instanceof Duration || typeof value === 'string';
    return isDuration && milliseconds(value) >= least && milliseconds(value) <= Number.MAX_SAFE_INTEGER
      ? value
      : undefined;
  });

/** A duration. */
export const duration = durationFrom(0, 'a duration, with its unit');

/** A duration above zero. */
export const timeLimit = durationFrom(1, 'a duration above zero, with its unit');
