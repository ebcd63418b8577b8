// What the declaration of a prop is. Zod is internal, so that users' compilers never read its types.
import type { z } from 'zod';
import { isPlain } from '../data';

/** The declaration of a prop whose type is `T`. */
export interface Prop<T> {
  /** Never set. It carries the type. */
  readonly type?: T;
  /** @internal */
  readonly schema: z.ZodType;
  /** @internal Lays a nearer layer's value over a farther one's. Without it, the nearer value replaces the other. */
  merge?(far: T, near: T): T;
  /** @internal The same declaration, with messages that show no value. */
  hidden?(): Prop<T>;
}

/** That of a prop that must be given. */
export interface RequiredProp<T> extends Prop<T> {
  readonly required: true;
}

/** Declarations by the names of their props. */
export type Declarations = Readonly<Record<string, Prop<unknown>>>;

type TypeOf<P> = P extends Prop<infer T> ? T : never;

/** The props that some declarations stand for, each with its doc comment. */
export type Props<D> = { readonly [K in keyof D as D[K] extends { required: true } ? K : never]: TypeOf<D[K]> } & {
  readonly [K in keyof D as D[K] extends { required: true } ? never : K]?: TypeOf<D[K]>;
};

/** A declaration for every prop of `T`. */
export type Declared<T> = {
  readonly [K in keyof T]-?: undefined extends T[K] ? Prop<NonNullable<T[K]>> : RequiredProp<T[K]>;
};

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

const TWO_COPIES = {
  why: 'The value comes from another installed copy of spark-constructs.',
  fix: 'Find the copies with `npm ls spark-constructs`, and keep one. In a shared package, make it a peer dependency.',
};

/** @internal The option by which a Zod schema words its issues. */
export type Wording = { readonly error: (issue: { readonly input?: unknown }) => string };

/** @internal Words an issue. Zod has room for one string, so the value, the reason and the fix travel in it as JSON. */
export function mustBe(expected: string, example: string, showsValue = false): Wording {
  const adviceOn = (input: unknown) =>
    isOutput(input)
      ? {
          value: showsValue ? 'a Pulumi Output' : undefined,
          why: 'An Output is not known yet when the constructs run.',
          fix: "Where a string goes, write asString(output), with asString from 'spark-constructs/pulumi'.",
        }
      : {
          value: showsValue ? show(input) : undefined,
          why: `The value must be ${expected}.`,
          fix: `For example, write ${example}.`,
        };
  const isOfOtherCopy = (input: unknown) => expected.startsWith('an instance of') && show(input) === expected;
  return { error: ({ input }) => JSON.stringify(isOfOtherCopy(input) ? TWO_COPIES : adviceOn(input)) };
}

/** @internal Declares a single value. `example` is shown as the fix. */
export function value<T>(expected: string, example: string, schemaOf: (wording: Wording) => z.ZodType): Prop<T> {
  return {
    schema: schemaOf(mustBe(expected, example, true)),
    hidden: () => ({ schema: schemaOf(mustBe(expected, example)) }),
  };
}
