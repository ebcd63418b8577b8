// Declarations of single values.
import { Duration, Size } from 'cdk8s';
import { z } from 'zod';
import { hasToken } from '../tokens';
import { DURATION, mebibytes, milliseconds, SIZE } from '../units';
import { isOutput, type Prop, type RequiredProp, value, type Wording } from './prop';

/** A prop that must be given. */
export const required = <T>(prop: Prop<T>): RequiredProp<T> => ({ ...prop, required: true });

/** A single value where people may type a secret. Its messages show no value. */
export const hidden = <T>(prop: Prop<T>): Prop<T> => prop.hidden?.() ?? prop;

/** A value that `prepare` gets before it is checked. */
export const prepared = <T>(prepare: (given: unknown) => unknown, prop: Prop<T>): Prop<T> => ({
  schema: z.preprocess(prepare, prop.schema),
});

/** A value that `convert` gets after it is checked. */
export const converted = <T>(prop: Prop<T>, convert: (checked: T) => T): Prop<T> => ({
  schema: prop.schema.transform((checked) => convert(checked as T)),
});

/** Text that passes a test. `pattern` is what a JSON Schema can say of it. */
export function textWhere(expected: string, example: string, test: (text: string) => boolean, pattern?: RegExp) {
  const meta = { pattern: pattern?.flags ? undefined : pattern?.source };
  const passes = (text: string) => !isOutput(text) && test(text);
  return value<string>(expected, example, (wording) => z.string(wording).refine(passes, wording).meta(meta));
}

/** Text of a form. A token passes for now, and is tested once it is known. */
export function textThat(expected: string, example: string, form: RegExp): Prop<string> {
  return textWhere(expected, example, (text) => hasToken(text) || form.test(text), form);
}

/** Text that is not blank. */
export const text = textThat('text that is not empty', "'text'", /\S/);

const isWritable = (text: string) => !isOutput(text) && !/[\0\p{Surrogate}]/u.test(text);

/** Any text, or a number or boolean, which becomes text. */
export const scalar = value<string>('text, a number or a boolean', "'text'", (wording) =>
  z.union([z.string().refine(isWritable, wording), z.number(), z.boolean()], wording).transform(String),
);

/** An http or https URL. People put passwords in these, so no value is shown. */
export const url = hidden(
  textThat('an http or https URL with no password in it', "'https://example.com/path'", /^https?:\/\/[^\s@]+$/),
);

/** True or false. */
export const flag = value<boolean>('true or false', 'true, without quotes', z.boolean);

/** A whole number of at least `min`. `or` names what else the prop takes. */
export function whole(min: number, max = 2 ** 31 - 1, or = ''): Prop<number> {
  return value(`a whole number from ${min} to ${max}${or}`, `${min + 1}, without quotes`, (wording) =>
    z.int(wording).min(min, wording).max(max, wording),
  );
}

/** One of some values. */
export function oneOf<const T extends string | number | boolean>(...values: readonly T[]): Prop<T> {
  const [first] = values;
  const example = typeof first === 'string' ? `'${first}'` : `${first}, without quotes`;
  return value(`one of ${values.join(', ')}`, example, (wording) => z.literal(values, wording));
}

/** A value that only code can make, so that no JSON fits it. */
export function inCode<T>(expected: string, example: string, test: (given: unknown) => boolean): Prop<T> {
  return value(expected, example, (wording) => z.custom(test, wording).meta({ not: {} }));
}

/** An instance of a class. */
export function instance<T extends object>(type: { prototype: T; name: string }, example: string): Prop<T> {
  return inCode(`an instance of ${type.name}`, example, (given) =>
    Object.prototype.isPrototypeOf.call(type.prototype, given as object),
  );
}

const CPU = /^(\d*\.?\d+)(m?)$/;

function millicores(cpus: number | string): number {
  const [, amount, milli] = CPU.exec(String(cpus)) ?? [];
  return Math.round(Number(amount) * (milli ? 1 : 1000));
}

/** A number of CPUs, which becomes text as Kubernetes writes it back. */
export const cpu = value<number | string>('a number of CPUs, in steps of 0.001', "0.5 or '500m'", (wording) =>
  z
    .union([z.number(), z.string().meta({ pattern: CPU.source })], wording)
    .refine((cpus) => millicores(cpus) > 0 && millicores(cpus) < 1e9, wording)
    .transform(millicores)
    .transform((millis) => (millis % 1000 === 0 ? `${millis / 1000}` : `${millis}m`)),
);

/** An instance of one of cdk8s's units, or text. */
function unitOrText<T>(isUnit: (given: unknown) => boolean, form: RegExp, wording: Wording) {
  return z.union([z.string().meta({ pattern: form.source }), z.custom<T>(isUnit).meta({ not: {} })], wording);
}

/** A size above zero. */
export const size = value<Size | string>(
  'a size above zero, with its unit',
  "'4g', '512Mi' or Size.gibibytes(4)",
  (wording) =>
    unitOrText<Size>((given) => given instanceof Size, SIZE, wording).refine(
      (given) => mebibytes(given) > 0 && mebibytes(given) < 2 ** 50,
      wording,
    ),
);

function durationFrom(least: number, expected: string): Prop<Duration | string> {
  const isInRange = (given: Duration | string) =>
    milliseconds(given) >= least && milliseconds(given) <= Number.MAX_SAFE_INTEGER;
  return value(expected, "'2h', '90s' or Duration.hours(2)", (wording) =>
    unitOrText<Duration>((given) => given instanceof Duration, DURATION, wording).refine(isInRange, wording),
  );
}

/** A duration. */
export const duration = durationFrom(0, 'a duration, with its unit');

/** A duration above zero. */
export const timeLimit = durationFrom(1, 'a duration above zero, with its unit');
