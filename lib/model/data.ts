/** A map of strings, as conf, labels and annotations are. */
export type Strings = Readonly<Record<string, string>>;

/** Conf as users write it. Numbers and booleans become text. */
export type Conf = Readonly<Record<string, string | number | boolean>>;

/** A plain object whose values are not known yet. */
export type Fields = Readonly<Record<string, unknown>>;

/** True for object literals and parsed data, from any realm; false for lists and class instances. */
export function isPlain(value: unknown): value is Fields {
  if (typeof value !== 'object' || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

/** The value if it is a map, and else an empty one. */
export const fieldsIn = (value: unknown): Fields => (isPlain(value) ? value : {});

/** The maps in a list. */
export const itemsIn = (value: unknown): Fields[] => (Array.isArray(value) ? value.filter(isPlain) : []);

/** A scalar as text. */
export const textIn = (value: unknown): string | undefined =>
  ['string', 'number', 'boolean'].includes(typeof value) ? String(value) : undefined;

/** The scalars in a list, as text. */
export const textsIn = (value: unknown) => (Array.isArray(value) ? value.flatMap((item) => textIn(item) ?? []) : []);

/** Maps each value of a record, and leaves out those that map to undefined. */
export function mapValues<A, B>(
  record: Readonly<Record<string, A>> | undefined,
  map: (value: A, key: string) => B | undefined,
): Record<string, B> {
  const result: Record<string, B> = {};
  for (const key in record) {
    const value = map(record[key] as A, key);
    if (value !== undefined) result[key] = value;
  }
  return result;
}

/** A record without its undefined values. */
export const defined = <T>(record: Readonly<Record<string, T | undefined>> = {}) => mapValues(record, (value) => value);

/** The same values under keys that start with `prefix`. */
export function prefixed<T>(prefix: string, record: Readonly<Record<string, T>> | undefined): Record<string, T> {
  const result: Record<string, T> = {};
  for (const key in record) result[prefix + key] = record[key] as T;
  return result;
}

/** Undefined for an empty list or map, so that it stays out of a manifest. */
export function unlessEmpty<T extends object>(value: T | undefined): T | undefined {
  return value && Object.keys(value).length > 0 ? value : undefined;
}

/** The items without repeats, in their first order. */
export function unique<T>(items: Iterable<T>): T[] {
  return [...new Set(items)];
}

/** The items under each of their keys. */
export function grouped<T>(items: Iterable<T>, keysOf: (item: T) => readonly string[]): Map<string, T[]> {
  const groups = new Map<string, T[]>();
  for (const item of items) {
    for (const key of keysOf(item)) {
      if (!groups.has(key)) groups.set(key, []);
      groups.get(key)?.push(item);
    }
  }
  return groups;
}

/** A deep copy of plain data in which every string, keys too, has gone through `map`. Class instances stay as they are. */
export function mapStrings<T>(value: T, map: (text: string) => string): T {
  if (typeof value === 'string') return map(value) as T;
  if (Array.isArray(value)) return value.map((item: unknown) => mapStrings(item, map)) as T;
  if (!isPlain(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [map(key), mapStrings(item, map)])) as T;
}

/** The keys whose values are defined, sorted, so that the order in which they were written changes no output. */
export function sortedKeys(fields: Fields): string[] {
  return Object.keys(fields)
    .filter((key) => fields[key] !== undefined)
    .sort();
}

/** The entries of `sortedKeys`. */
export function sortedEntries<T>(record: Readonly<Record<string, T>>): [string, T][] {
  return sortedKeys(record).map((key) => [key, record[key] as T]);
}

/** A deep copy of plain data with sorted keys, and without those that are undefined. */
export function tidied(value: unknown): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map(tidied);
  const result: Record<string, unknown> = {};
  for (const key of sortedKeys(value as Fields)) result[key] = tidied((value as Fields)[key]);
  return result;
}

/** A function that computes its value on the first call only. */
export function once<T>(compute: () => T): () => T {
  let value: T | undefined;
  return () => (value ??= compute());
}

/** One UTF-16 unit as YAML and JSON escape it. */
export const unicodeEscape = (unit: string) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`;

/** `1 job`, `2 jobs`. */
export const count = (number: number, noun: string) => `${number} ${noun}${number === 1 ? '' : 's'}`;
