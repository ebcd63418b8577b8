// Reads props as plain JavaScript may pass them. The result is a copy, so changing the props later changes nothing.
import { Duration, Size } from 'cdk8s';
import { type Fields, isPlain } from '../data';
import type { Facts } from '../facts';
import { type Flaw, nearest } from '../findings';
import { hasToken } from '../tokens';

/** Returns the value if it is usable. Otherwise it adds a flaw and returns undefined. */
export type Shape<T> = ((value: unknown, at: string, flaws: Flaw[]) => T | undefined) & { required?: true };

/** A shape for every prop of `T`, so that none can be forgotten. */
export type Shapes<T> = { readonly [K in keyof T]-?: Shape<NonNullable<T[K]>> };

const OUTPUT_AS_TEXT = 'Calling [toString] on an [Output<T>]';

function isOutput(value: unknown): boolean {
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

/** Text that passes a test. A token passes for now, and is tested once it is known. */
export function textThat(expected: string, example: string, test: RegExp | ((text: string) => boolean)): Shape<string> {
  const passes = (text: string) => hasToken(text) || (test instanceof RegExp ? test.test(text) : test(text));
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

/** A cdk8s `Size` above zero. */
export const size = shape('a cdk8s Size above zero', 'Size.gibibytes(4)', (value) =>
  value instanceof Size && parseFloat(value.asString()) > 0 && parseFloat(value.asString()) < 2 ** 40
    ? value
    : undefined,
);

/** A cdk8s `Duration`. */
export const duration = shape('a cdk8s Duration', 'Duration.minutes(5)', (value) =>
  value instanceof Duration && Number.isFinite(value.toMilliseconds({ integral: false })) ? value : undefined,
);

const anyList = hidden(shape('a list', '[a, b]', (value) => (Array.isArray(value) ? (value as unknown[]) : undefined)));
const anyObject = hidden(shape('a plain object', '{ key: value }', (value) => (isPlain(value) ? value : undefined)));

/** A list, without the items that cannot be used. */
export function list<T>(item: Shape<T>): Shape<T[]> {
  return (value, at, flaws) =>
    anyList(value, at, flaws)
      ?.map((entry, index) => item(entry, `${at}[${index}]`, flaws))
      .filter((entry) => entry !== undefined);
}

/** A map, without the entries that are undefined or cannot be used. */
export function map<T>(item: Shape<T>, key: Shape<string> = text): Shape<Record<string, T>> {
  return (value, at, flaws) => {
    const entries = anyObject(value, at, flaws);
    if (!entries) return undefined;
    const result: Record<string, T> = {};
    for (const [name, entry] of Object.entries(entries)) {
      if (entry === undefined || key(name, `a key of ${at}`, flaws) === undefined) continue;
      if (name === 'constructor' || name === '__proto__') {
        flaws.push({ at: `a key of ${at}`, value: name, why: 'cdk8s cannot write this key.', fix: 'Rename it.' });
        continue;
      }
      const read = item(entry, `${at}['${name}']`, flaws);
      if (read !== undefined) result[name] = read;
    }
    return result;
  };
}

/** Conf: a map whose values become text. A value may be a secret, so none is shown. */
export const conf = map(
  hidden(scalar),
  textThat('a key with no space or "="', "'spark.sql.shuffle.partitions'", /^[^\s=\0]+$/),
);

/** Data that goes into a manifest as it is. Values of cdk8s's `Quantity` and `IntOrString` are unwrapped. */
export function json<T extends object>(): Shape<T> {
  const leaf = shape('plain data', "text, a number, a list or { key: 'value' }", (value) => {
    const inner: unknown = typeof value === 'object' && value && 'value' in value ? value.value : value;
    return typeof inner === 'string' || typeof inner === 'boolean' || Number.isFinite(inner) ? inner : undefined;
  });
  const node: Shape<unknown> = (value, ...rest) =>
    value === null
      ? undefined
      : (Array.isArray(value) ? list(node) : isPlain(value) && !isOutput(value) ? map(node) : leaf)(value, ...rest);
  return map(node) as Shape<T>;
}

/** An object with these props and no others. It is unusable only if a required prop is. */
export function object<T>(shapes: Shapes<T>): Shape<T> {
  const entries = Object.entries<Shape<unknown>>(shapes);
  return (value, at, flaws) => {
    const props = anyObject(value, at || 'props', flaws);
    if (!props) return undefined;
    const inside = (name: string) => (at ? `${at}.${name}` : name || "''");
    for (const name in props) {
      if (Object.hasOwn(shapes, name) || props[name] === undefined) continue;
      const meant = nearest(name, Object.keys(shapes), name.length > 5 ? 3 : 1);
      const fix = meant ? `Write ${meant}.` : `Use one of: ${Object.keys(shapes).join(', ')}.`;
      flaws.push({ at: inside(name), why: 'There is no such prop, so it would have no effect.', fix });
    }
    const result: Record<string, unknown> = {};
    let usable = true;
    for (const [name, read] of entries) {
      const given = props[name] ?? undefined;
      const prop = given === undefined ? undefined : read(given, inside(name), flaws);
      if (prop !== undefined) result[name] = prop;
      else if (read.required) {
        usable = false;
        if (given === undefined) flaws.push(missingProp(inside(name)));
      }
    }
    return usable ? (result as T) : undefined;
  };
}

/** One of several kinds of object, told apart by one prop. */
export function variant<T>(
  tag: string,
  kinds: Readonly<Record<string, Readonly<Record<string, Shape<unknown>>>>>,
): Shape<T> {
  const tagShape = required(oneOf(...Object.keys(kinds)));
  return (value, ...rest) => {
    const kind = isPlain(value) && Object.hasOwn(kinds, String(value[tag])) ? kinds[String(value[tag])] : {};
    return object<Fields>({ [tag]: tagShape, ...kind } as Shapes<Fields>)(value, ...rest) as T | undefined;
  };
}

/** One of several kinds of object, each told by a prop that only it has. */
export function either<T>(kinds: Readonly<Record<string, Readonly<Record<string, Shape<unknown>>>>>): Shape<T> {
  const tags = Object.keys(kinds);
  const none = hidden(
    shape<T>(`an object with one of ${tags.join(', ')}`, `{ ${tags[0]}: 'my-name' }`, () => undefined),
  );
  return (value, ...rest) => {
    const tag = tags.find((name) => isPlain(value) && value[name] != null);
    const shapes = tag && kinds[tag];
    if (!shapes) return none(value, ...rest);
    const chosen = { ...shapes, [tag]: required(shapes[tag] as Shape<unknown>) };
    return object<Fields>(chosen as Shapes<Fields>)(value, ...rest) as T | undefined;
  };
}

/** The flaw of a required prop that is not there. */
export function missingProp(at: string): Flaw {
  return { at, why: 'It is required, and has no default.', fix: `Set ${at}.` };
}

/** Props as a shape read them. */
export interface Read<T> {
  /** What leads the name of each prop in a message. */
  readonly label: string;
  /** Undefined if a required prop is unusable. */
  readonly value?: T;
  readonly facts: Facts;
}

/** Reads props. Nothing is thrown: what is wrong is in the facts, which are reported at synth. */
export function readProps<T>(read: Shape<T>, props: unknown, label = ''): Read<T> {
  const flaws: Flaw[] = [];
  const value = read(props ?? {}, label, flaws);
  const waits = flaws.length === 0 && hasToken(value);
  return { label, value, facts: waits ? { pendingProps: { value, label, read } } : { flaws } };
}
