// Reads props by their declaration: what can be used of them, and all that is wrong.
import type { z } from 'zod';
import { type Fields, isPlain } from '../data';
import type { PropError } from '../findings';
import { hasToken } from '../tokens';
import type { Prop } from './prop';

type Path = readonly PropertyKey[];
type Advice = Omit<PropError, 'at'>;

/** A wrong value. `advice` is undefined for a required prop that is missing. */
interface Mistake {
  readonly path: Path;
  readonly advice?: Advice;
  readonly isKey?: boolean;
}

/** Of a choice's options, the one that the value is most like: of the right type, and with the fewest issues inside. */
function closest(options: readonly z.core.$ZodIssue[][]): z.core.$ZodIssue[] {
  const isInside = ({ path, code }: z.core.$ZodIssue) => path.length > 0 || code === 'unrecognized_keys';
  const [best = options[0] ?? []] = options
    .filter((issues) => issues.every(isInside))
    .sort((a, b) => a.length - b.length);
  return best;
}

function mistakesIn(issue: z.core.$ZodIssue, root: unknown, above: Path = []): Mistake[] {
  const path = [...above, ...issue.path];
  const holder = path.slice(0, -1).reduce((value, key) => (value as Fields)[key as string], root);
  if (issue.code === 'invalid_key') return [{ path, advice: JSON.parse(issue.issues[0]?.message ?? ''), isKey: true }];
  if (path.length > 0 && isPlain(holder) && (holder[path.at(-1) as string] === undefined || issue.input === undefined))
    return [{ path }];
  if (issue.code === 'invalid_union' && !issue.message.startsWith('{'))
    return closest(issue.errors).flatMap((inner) => mistakesIn(inner, root, path));
  if (issue.code !== 'unrecognized_keys') return [{ path, advice: JSON.parse(issue.message) as Advice }];
  const advice = JSON.parse(issue.message) as Advice[];
  return issue.keys.map((key, index) => ({ path: [...path, key], advice: advice[index] }));
}

/** A path as JavaScript writes it. */
function nameOf(label: string, path: Path): string {
  const steps = path.map((key) =>
    typeof key === 'number' ? `[${key}]` : /^[a-z_]\w*$/i.test(String(key)) ? `.${String(key)}` : `['${String(key)}']`,
  );
  return (label + steps.join('')).replace(/^\./, '') || 'props';
}

/** The error of a required prop that is not there. */
export function missingProp(at: string): PropError {
  return { at, why: 'The prop is required.', fix: `Set ${at}.` };
}

function errorOf({ path, advice, isKey }: Mistake, label: string): PropError {
  const at = isKey ? `a key of ${nameOf(label, path.slice(0, -1))}` : nameOf(label, path);
  return advice ? { at, ...advice } : missingProp(at);
}

/** A copy of a list or an object without what some paths lead to. */
function without(value: unknown, paths: readonly Path[]): unknown {
  if (paths.length === 0) return value;
  const kept = Object.entries(value as Fields).flatMap(([key, item]) => {
    const inside = paths.filter(([first]) => String(first) === key).map((path) => path.slice(1));
    return inside.some((path) => path.length === 0) ? [] : [[key, without(item, inside)] as const];
  });
  return Array.isArray(value) ? kept.map(([, item]) => item) : Object.fromEntries(kept);
}

/** What is wrong is left out, and so is an object that lacks a required prop. The checks then still see the rest. */
function parse<T>(prop: Prop<T>, given: unknown): { value?: T; mistakes: Mistake[] } {
  const { data, error } = prop.schema.safeParse(given, { reportInput: true });
  if (!error) return { value: data as T, mistakes: [] };
  const mistakes = error.issues.flatMap((issue) => mistakesIn(issue, given));
  const unusable = mistakes.map(({ path, advice }) => (advice ? path : path.slice(0, -1)));
  if (unusable.some((path) => path.length === 0)) return { mistakes };
  return { value: parse(prop, without(given, unusable)).value, mistakes };
}

/** Props as they were read. */
export interface Read<T> {
  /** What leads the name of each prop in a message. */
  readonly label: string;
  /** Undefined if a required prop is unusable. */
  readonly value?: T;
  /** What is wrong, or what is to be read again once its tokens are known. */
  readonly facts:
    { propErrors: PropError[] } | { pendingProps: { value: unknown; errorsIn(value: unknown): PropError[] } };
}

/** Reads props. Nothing is thrown: what is wrong is in the facts, which are reported at synth. */
export function readProps<T>(prop: Prop<T>, props: unknown, label = ''): Read<T> {
  const errorsOf = (mistakes: Mistake[]) => mistakes.map((mistake) => errorOf(mistake, label));
  const errorsIn = (known: unknown) => errorsOf(parse(prop, known).mistakes);
  const { value, mistakes } = parse(prop, props ?? {});
  const waits = mistakes.length === 0 && hasToken(value);
  return { label, value, facts: waits ? { pendingProps: { value, errorsIn } } : { propErrors: errorsOf(mistakes) } };
}
