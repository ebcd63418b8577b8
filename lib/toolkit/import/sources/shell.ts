// Splits a shell script into commands and words, as a shell would. Nothing is run.
import { LINE_END } from '../../../model';

/** One simple command. */
export interface ShellCommand {
  readonly line: number;
  /** What only a run could fill in stays as it was typed, as `${DAY}` or `$(date)`. */
  readonly words: readonly string[];
}

/** Whether a word has such a part. */
export const isUnfilled = (word: string) => /\$[({]|`/.test(word);

const SUBSTITUTION = String.raw`\$\((?:[^()]|\((?:[^()]|\([^()]*\))*\))*\)|\x60[^\x60]*\x60`;
const VARIABLE = String.raw`\$\{[^}]*\}|\$[A-Za-z_]\w*|\$[\d@*#?]`;
const PART = String.raw`'[^']*'|"(?:\\[^]|${SUBSTITUTION}|[^"\\])*"|\\[^]|${SUBSTITUTION}|${VARIABLE}|[^\s'"\\;&|<>()]`;
const TOKEN = new RegExp(
  String.raw`(?<blank>[ \t]+|\\\n|#.*)|(?<redirect>\d*&?[<>]+&?-?[ \t]*)|(?<end>[\n;&|()])|(?<word>(?:${PART})+)`,
  'y',
);
const IN_DOUBLE_QUOTES = new RegExp(String.raw`\\[$"\\\x60\n]|${SUBSTITUTION}|${VARIABLE}`, 'g');

/** The variables that a script has set so far. An array has several values, and any other one. */
type Variables = Map<string, readonly string[]>;

function valuesOf(reference: string, variables: Variables): readonly string[] {
  if (reference.startsWith('\\')) return [reference.slice(1).replace('\n', '')];
  const [, name, fallback] =
    /^\$\{?(\w+|[@*#?])(?:\[@\])?(?::?[-=](.*))?\}?$/s.exec(reference.replace(/\}$/, '')) ?? [];
  if (name === undefined) return [reference];
  return variables.get(name) ?? [fallback === undefined ? `\${${name}}` : wordsOf(fallback, variables).join(' ')];
}

/** A word without its quotes. A variable outside quotes may make several of it, or none. */
function wordsOf(word: string, variables: Variables): string[] {
  const array = /^"?\$\{(\w+)\[@\]\}"?$/.exec(word)?.[1];
  if (array) return [...(variables.get(array) ?? [word.replaceAll('"', '')])];
  const filled = (reference: string) => valuesOf(reference, variables).join(' ');
  const parts = (word.match(new RegExp(PART, 'g')) ?? []).map((part) => {
    if (part.startsWith("'")) return part.slice(1, -1);
    if (part.startsWith('"')) return part.slice(1, -1).replace(IN_DOUBLE_QUOTES, filled);
    if (!/^[$\\]./s.test(part)) return part;
    const text = filled(part);
    return part.startsWith('\\') || isUnfilled(text) ? text : text.replace(/\s+/g, '\0');
  });
  const words = parts.join('').split('\0');
  return /['"]/.test(word) && words.length === 1 ? words : words.filter(Boolean);
}

interface Token {
  readonly kind: string;
  readonly text: string;
  readonly line: number;
}

function* tokensOf(script: string): Iterable<Token> {
  let hereDocument: RegExp | undefined;
  let redirect = '';
  for (let at = 0, line = 1; at < script.length;) {
    TOKEN.lastIndex = at;
    const found = Object.entries(TOKEN.exec(script)?.groups ?? {}).find(([, text]) => text);
    if (!found) throw new Error(`line ${line} has a quote that never ends, or a space that is not a plain one`);
    const [kind, text] = found;
    let end = at + text.length;
    const delimiter = kind === 'word' && /^<<-?\s*$/.test(redirect) && text.replace(/\W/g, '');
    if (delimiter) hereDocument = new RegExp(`^\\s*${delimiter}$`, 'm');
    if (kind === 'end' || (kind === 'word' && !redirect)) yield { kind, text, line };
    if (kind !== 'blank') redirect = kind === 'redirect' ? text : '';
    if (text === '\n' && hereDocument) {
      const last = hereDocument.exec(script.slice(end));
      end = last ? end + last.index + last[0].length : script.length;
      hereDocument = undefined;
    }
    line += script.slice(at, end).split('\n').length - 1;
    at = end;
  }
  yield { kind: 'end', text: '\n', line: 0 };
}

/** Takes the assignments of a command that has nothing else. */
function assign(words: readonly string[], variables: Variables, isConditional: boolean): void {
  const assignments = words.filter((word) => !/^(export|readonly|local|declare|then|else|do)$/.test(word));
  if (!assignments.every((word) => /^\w+\+?=/.test(word))) return;
  for (const [, name = '', plus, value = ''] of assignments.map((word) => /^(\w+)(\+)?=(.*)$/s.exec(word) ?? [])) {
    const text = (plus ? (variables.get(name) ?? []).join(' ') : '') + wordsOf(value, variables).join(' ');
    if (isConditional) variables.delete(name);
    else variables.set(name, [text]);
  }
}

/** The commands of a script. A variable is filled in unless a branch or a loop sets it. */
export function commandsIn(script: string): ShellCommand[] {
  const commands: ShellCommand[] = [];
  const variables: Variables = new Map();
  let words: Token[] = [];
  let [depth, isChained] = [0, false];
  let array: { name: string; values: string[] } | undefined;

  for (const token of tokensOf(script.split(LINE_END).join('\n'))) {
    const [, name, plus] = (token.text === '(' && /^(\w+)(\+)?=$/.exec(words.at(-1)?.text ?? '')) || [];
    if (name) [array, words] = [{ name, values: [...((plus && variables.get(name)) || [])] }, []];
    else if (array && token.text === ')') {
      if (depth > 0) variables.delete(array.name);
      else variables.set(array.name, array.values);
      array = undefined;
    } else if (array) array.values.push(...(token.kind === 'word' ? wordsOf(token.text, variables) : []));
    else if (token.kind === 'word') words.push(token);
    else {
      const texts = words.map(({ text }) => text);
      const [first = ''] = texts;
      depth += Number(/^(if|case|for|while|until)$/.test(first)) - Number(/^(fi|esac|done)$/.test(first));
      if (first === 'for') variables.delete(texts[1] ?? '');
      if (words[0]) commands.push({ line: words[0].line, words: texts.flatMap((text) => wordsOf(text, variables)) });
      assign(texts, variables, depth > 0 || isChained);
      [words, isChained] = [[], /[&|]/.test(token.text)];
    }
  }
  return commands;
}
