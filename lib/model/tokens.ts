// A token is text that stands for a value known only at deployment, such as a Pulumi Output.
import { isPlain, mapStrings } from './data';

type Source = { readonly external: object } | { readonly input: unknown; readonly compute: (input: unknown) => string };

// Only characters that pass unchanged through URIs, JSON, YAML and properties files.
const TOKEN = /__spark_token_(\d+)__/g;
const sources: Source[] = [];

const register = (source: Source): string => `__spark_token_${sources.push(source) - 1}__`;

/** The context key by which a back end says that it resolves tokens. */
export const RESOLVES_TOKENS = 'spark-constructs:resolves-tokens';

/** A token for a value that a back end will supply. */
export function createToken(external: object): string {
  return register({ external });
}

/** False while no token exists, which lets a plain synth skip every search for them. */
export function tokensInUse(): boolean {
  return sources.length > 0;
}

/** Visits each string in some plain data, keys too, and in all that its tokens are computed from. */
export function visitTexts(value: unknown, onText?: (text: string) => void, onExternal?: (one: object) => void): void {
  const visit = (item: unknown): void => {
    if (Array.isArray(item)) return item.forEach(visit);
    if (isPlain(item)) return Object.entries(item).forEach(visit);
    if (typeof item !== 'string') return;
    onText?.(item);
    if (!item.includes('__spark_token_')) return;
    for (const [, index] of item.matchAll(TOKEN)) {
      const source = sources[Number(index)];
      if (source && 'external' in source) onExternal?.(source.external);
      else visit(source?.input);
    }
  };
  visit(value);
}

/** The outside values that the tokens in some plain data stand for. */
export function externalsIn(value: unknown): Set<object> {
  const found = new Set<object>();
  if (tokensInUse()) visitTexts(value, undefined, (external) => found.add(external));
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
      if ('external' in source) return known.get(source.external) ?? token;
      return source.compute(substitute(source.input, known));
    }),
  );
}

/** Text that Kubernetes hands on as it is, where it would expand `$(NAME)` and halve `$$`. */
export function literal(text: string): string {
  return derive(text, (known) => known.replace(/\$(?=[$(])/g, '$$$$'));
}

/** The reverse of `literal`. */
export const unescaped = (text: string) => text.replaceAll('$$', '$');
