// Declarations of lists, maps, objects and choices.
import { z } from 'zod';
import { type Conf, type Fields, isPlain, mapValues } from '../data';
import { nearest } from '../findings';
import { type Declarations, type Declared, isOutput, mustBe, type Prop, type Props, value } from './prop';
import { hidden, oneOf, required, scalar, text, textThat } from './values';

const NOT_PLAIN = mustBe('a plain object', '{ key: value }');
const UNWRITABLE_KEY = JSON.stringify({ why: 'cdk8s cannot write this key.', fix: 'Rename it.' });

/** Zod would take any instance for an object, and keep entries that are not set. `isSet` picks those that count. */
function plain(schema: z.ZodType, isSet: (item: unknown, key: string) => boolean) {
  return z.preprocess((input, context) => {
    if (!isPlain(input) || isOutput(input)) return context.addIssue(NOT_PLAIN.error({ input }));
    const entries = Object.entries(input).filter(([key, item]) => item !== undefined && isSet(item, key));
    for (const [key] of entries.filter(([key]) => key === 'constructor' || key === '__proto__'))
      context.addIssue({ code: 'custom', path: [key], message: UNWRITABLE_KEY });
    return Object.fromEntries(entries);
  }, schema);
}

/** A list. `least` is the fewest items. */
export function list<T>(item: Prop<T>, least = 0): Prop<readonly T[]> {
  const wording = mustBe(least > 0 ? 'a list that is not empty' : 'a list', '[a, b]');
  return { schema: z.array(item.schema, wording).min(least, wording) };
}

/** A map. Layers merge key by key. */
export function map<T>(item: Prop<T>, key = text): Prop<Readonly<Record<string, T>>> {
  return {
    schema: plain(z.record(key.schema as z.ZodString, item.schema), () => true),
    merge: (far, near) => ({ ...far, ...near }),
  };
}

/** Conf: a map whose values become text. A value may be a secret, so none is shown. */
export const confWith = (key: Prop<string>): Prop<Conf> => map(hidden(scalar), key);

/** Conf with any keys. */
export const conf = confWith(textThat('a key with no space or "="', "'spark.sql.shuffle.partitions'", /^[^\s=\0]+$/));

const jsonLeaf = value('plain data', "text, a number, a list or { key: 'value' }", (wording) =>
  z.preprocess(
    (given) => (typeof given === 'object' && given && !isPlain(given) && 'value' in given ? given.value : given),
    z.union([z.string().refine((given) => !isOutput(given), wording), z.number(), z.boolean()], wording),
  ),
);

function jsonMap(keepsNull: boolean): z.ZodType {
  const isKept = (item: unknown) => keepsNull || item !== null;
  const node = z.lazy(() => z.union([jsonLeaf.schema, z.null(), items, entries]));
  const items: z.ZodType = z.array(node).transform((all) => all.filter(isKept));
  const entries: z.ZodType = plain(z.record(text.schema as z.ZodString, node), isKept);
  return entries;
}

const JSON_MAPS = { withNull: jsonMap(true), withoutNull: jsonMap(false) };

/** Data that goes into a manifest as it is. Values of cdk8s's `Quantity` and `IntOrString` are unwrapped. */
export function json<T extends object>({ keepsNull = false } = {}): Prop<T> {
  return { schema: keepsNull ? JSON_MAPS.withNull : JSON_MAPS.withoutNull };
}

/** The declaration of an object. Another takes its props by spreading `declared`. */
export interface ObjectProp<T> extends Prop<T> {
  readonly declared: Declared<T>;
}

function strictObject(declared: Declarations) {
  const shape = mapValues(declared, (prop) => ('required' in prop ? prop.schema : prop.schema.optional()));
  const names = Object.keys(declared);
  const adviceOn = (name: string) => {
    const meant = nearest(name, names, name.length > 5 ? 3 : 1);
    const fix = meant ? `Write ${meant}.` : `Use one of: ${names.join(', ')}.`;
    return { why: 'There is no such prop.', fix };
  };
  return z.strictObject(shape, { error: (issue) => JSON.stringify((issue.keys as string[]).map(adviceOn)) });
}

/** An object with these props and no others. A prop that is `null` counts as not given. */
export function object<T>(declared: Declared<T>): ObjectProp<T> {
  return { declared, schema: inline<Declarations>(declared).schema };
}

/** The same, for an object that has no interface of its own. */
export function inline<D extends Declarations>(declared: D): Prop<{ [K in keyof Props<D>]: Props<D>[K] }> {
  const isSet = (item: unknown, name: string) => item !== null || !Object.hasOwn(declared, name);
  return { schema: plain(strictObject(declared), isSet) };
}

/** Props with nearer ones laid over them, each by its own rule. */
export function merged<T extends object>({ declared }: { declared: Declarations }, far: T, near: Partial<T>): T {
  const result = { ...far } as Record<string, unknown>;
  for (const [name, given] of Object.entries(near))
    result[name] = (result[name] && declared[name]?.merge?.(result[name], given)) || given;
  return result as T;
}

/** An object whose layers merge prop by prop. */
export function merging<T extends object>(prop: ObjectProp<T>): Prop<T> {
  return { ...prop, merge: (far, near) => merged(prop, far, near) };
}

/** One of several things. A value that is like none of them gets the first one's message. */
export function either<T>(...options: readonly Prop<T>[]): Prop<T> {
  return { schema: z.union(options.map(({ schema }) => schema)) };
}

/** An object with exactly one of these props. */
export function oneKeyOf(kinds: Declarations): Prop<Fields> {
  const names = Object.keys(kinds);
  const wording = mustBe(`a map with exactly one of ${names.join(', ')}`, `{ ${names[0]}: … }`);
  const { schema } = inline(kinds);
  const when = ({ issues }: z.core.ParsePayload) => issues.length === 0;
  return { schema: schema.refine((given) => Object.keys(given as Fields).length === 1, { ...wording, when }) };
}

/** One of several kinds of object, told apart by the value of one prop. */
export function variant<T>(tag: string, kinds: Readonly<Record<string, Declarations>>): Prop<T> {
  const options = Object.entries(kinds).map(([name, declared]) =>
    strictObject({ [tag]: required(oneOf(name)), ...declared }),
  );
  const names = Object.keys(kinds);
  const { error } = mustBe(`one of ${names.join(', ')}`, `'${names[0]}'`, true);
  const union = z.discriminatedUnion(tag, options as [z.ZodObject], {
    error: ({ input }) => error({ input: (input as Fields)[tag] }),
  });
  return { schema: plain(union, (item) => item !== null) };
}

/** One of several kinds of object, each told by a prop that only it has. */
export function kindOf<T>(kinds: Readonly<Record<string, Declarations>>, example: string, expected?: string): Prop<T> {
  const tags = Object.keys(kinds);
  const none = mustBe(expected ?? `an object with one of ${tags.join(', ')}`, example);
  const hasTag = (given: unknown) => isPlain(given) && tags.some((tag) => given[tag] != null);
  const { schema } = either(...Object.values(kinds).map(inline));
  return {
    schema: z.preprocess((input, context) => (hasTag(input) ? input : context.addIssue(none.error({ input }))), schema),
  };
}
