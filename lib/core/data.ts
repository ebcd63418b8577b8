/** A map of strings, as conf, labels and annotations are. */
export type Strings = Readonly<Record<string, string>>;

/** A plain object whose values are not known yet. */
export type Fields = Readonly<Record<string, unknown>>;

/** True for object literals and parsed data, from any realm; false for lists and class instances. */
export function isPlain(value: unknown): value is Fields {
  if (typeof value !== 'object' || value === null) return false;
  const prototype: unknown = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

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

/** A deep copy of plain data in which every string, keys too, has gone through `map`. Class instances stay as they are. */
export function mapStrings<T>(value: T, map: (text: string) => string): T {
  if (typeof value === 'string') return map(value) as T;
  if (Array.isArray(value)) return value.map((item: unknown) => mapStrings(item, map)) as T;
  if (!isPlain(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [map(key), mapStrings(item, map)])) as T;
}

/** A record's entries by key, so that the order in which they were written changes no output. */
export function sortedEntries<T>(record: Readonly<Record<string, T>>): [string, T][] {
  return sortedKeys(record).map((key) => [key, record[key] as T]);
}

/** The keys whose values are defined, in order. */
export function sortedKeys(fields: Fields): string[] {
  const keys: string[] = [];
  for (const key in fields) {
    if (fields[key] === undefined) continue;
    // These maps are small, and `sort` costs more to start than this does to finish.
    let index = keys.length;
    for (; index > 0 && (keys[index - 1] as string) > key; index--) keys[index] = keys[index - 1] as string;
    keys[index] = key;
  }
  return keys;
}

/** A deep copy of plain data with sorted keys, and without those that are undefined. */
export function tidied(value: unknown): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map(tidied);
  const result: Record<string, unknown> = {};
  for (const key of sortedKeys(value as Fields)) result[key] = tidied((value as Fields)[key]);
  return result;
}

/** Gives the last result again while the inputs are the same ones, as they are for most of a repository's jobs. */
export function rememberLast<T>(): (inputs: readonly unknown[], compute: () => T) => T {
  let last: { inputs: readonly unknown[]; result: T } | undefined;
  return (inputs, compute) => {
    const same = last?.inputs.length === inputs.length && last.inputs.every((input, index) => input === inputs[index]);
    return (same && last ? last : (last = { inputs, result: compute() })).result;
  };
}
