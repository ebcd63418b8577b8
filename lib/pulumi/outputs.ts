// Outputs cross into the constructs as tokens, and come back out as Outputs.
import * as pulumi from '@pulumi/pulumi';
import { createToken, externalsIn, hasToken, isPlain, mapValues, substitute, tokensInUse } from '../model';

const tokens = new WeakMap<object, string>();

/** Text that stands for an Output. It goes wherever the constructs take a string, and into longer strings. */
export function asString(value: pulumi.Input<string> | pulumi.Input<number>): string {
  if (typeof value === 'string' || typeof value === 'number') return `${value}`;
  if (value === undefined || value === null)
    throw new Error(`asString() was given ${value}. Give it an Output or text.`);
  let token = tokens.get(value);
  if (!token) {
    const text = pulumi.output(value as pulumi.Input<string>).apply((known: unknown) => {
      if (typeof known === 'string' || typeof known === 'number') return `${known}`;
      throw new Error(
        `asString() was given an Output of ${known === null ? 'null' : typeof known}. Use apply() to make it text.`,
      );
    });
    tokens.set(value, (token = createToken(text)));
  }
  return token;
}

/** The Outputs behind the tokens in some plain data. */
export function outputsIn(value: unknown): pulumi.Output<string>[] {
  return [...externalsIn(value)] as pulumi.Output<string>[];
}

/** Plain data with its tokens replaced. It is secret if any of them is. */
export function whenKnown<T>(value: T): pulumi.Output<T> {
  const outputs = outputsIn(value);
  return pulumi
    .all(outputs)
    .apply((values) => substitute(value, new Map(outputs.map((output, index) => [output, values[index] ?? '']))));
}

/** Plain data as resource inputs. Only the smallest parts become Outputs, so that a preview shows all the rest. */
export function toInputs(value: unknown): unknown {
  if (!tokensInUse()) return value;
  if (Array.isArray(value)) return value.map(toInputs);
  if (isPlain(value) && !hasToken(Object.keys(value))) return mapValues(value, toInputs);
  return hasToken(value) ? whenKnown(value) : value;
}
