// A token is text that stands for a value known only at deployment, such as a Pulumi Output.
import { mapStrings } from './data';

type Source = { readonly external: object } | { readonly input: unknown; readonly compute: (input: unknown) => string };

// Only characters that pass unchanged through URIs, JSON, YAML and properties files.
const TOKEN = /__spark_token_(\d+)__/g;
const sources: Source[] = [];

const register = (source: Source): string => `__spark_token_${sources.push(source) - 1}__`;

/** A token for a value that a back end will supply. */
export function createToken(external: object): string {
  return register({ external });
}

/** False while no token exists, which lets a plain synth skip every search for them. */
export function tokensInUse(): boolean {
  return sources.length > 0;
}

/** The outside values that the tokens in some plain data stand for. */
export function externalsIn(value: unknown, found = new Set<object>()): Set<object> {
  if (!tokensInUse()) return found;
  mapStrings(value, (text) => {
    for (const [, index] of text.matchAll(TOKEN)) {
      const source = sources[Number(index)];
      if (source && 'external' in source) found.add(source.external);
      else if (source) externalsIn(source.input, found);
    }
    return text;
  });
  return found;
}

/** Whether some plain data holds a token, in a value or a key. */
export function hasToken(value: unknown): boolean {
  return tokensInUse() && externalsIn(value).size > 0;
}

/** Computes text from plain data: now, or once its tokens are known. Hashing, escaping or parsing a token loses it. */
export function derive<T>(input: T, compute: (input: T) => string): string {
  return hasToken(input) ? register({ input, compute: compute as (input: unknown) => string }) : compute(input);
}

/** A copy of plain data with its tokens replaced. `known` holds every value that `externalsIn` names. */
export function substitute<T>(value: T, known: ReadonlyMap<object, string>): T {
  return mapStrings(value, (text) =>
    text.replace(TOKEN, (token, index: string) => {
      const source = sources[Number(index)];
      if (!source) return token;
      return 'external' in source
        ? (known.get(source.external) ?? token)
        : source.compute(substitute(source.input, known));
    }),
  );
}
