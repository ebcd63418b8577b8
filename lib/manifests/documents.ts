// The objects in a file, as people save it, with the line of every field.
import { decodeText, type Fields, isPlain, type Repeat } from '../model';
import { directivesIn, masked } from './templates';
import { Outline } from './yaml/outline';
import { parse, ParseError } from './yaml/parse';
import { codeFenceIn, oddSpaceIn } from './yaml/pasted';

/** Input that cannot be read. */
export class Unreadable extends Error {
  constructor(
    message: string,
    readonly line?: number,
    /** Set where placeholders are the cause. It has the objects that could be read around them. */
    readonly template?: readonly Document[],
  ) {
    super(message);
  }
}

/** One object of a file. */
export interface Document {
  readonly object: Fields;
  /** The line of a field such as `spec.sparkConf.spark.master`, or of as much of that path as exists. */
  readonly lineOf: (path: string) => number;
  /** The keys that it has twice. */
  readonly repeats: () => Repeat[];
  /** Its text. Undefined for an item of a list. */
  readonly source?: string;
}

/** Whether a text has the word that every job's kind ends with. */
export const mentionsJob = (text: string) => text.includes('SparkApplication');

function* objectsIn(value: unknown, at: string): Iterable<[Fields, string]> {
  const items = isPlain(value) && typeof value.kind === 'string' && value.kind.endsWith('List') ? value.items : value;
  if (Array.isArray(items)) {
    for (const [index, item] of items.entries())
      yield* objectsIn(item, `${at}${items === value ? '' : 'items.'}${index}.`);
  } else if (isPlain(value)) yield [value, at];
}

function documentsIn(source: string, first: number): Document[] | ParseError {
  let outline: Outline | undefined;
  const outlined = () => (outline ??= new Outline(source, first));
  try {
    const { value, repeatsKey } = parse(source);
    return [...objectsIn(value, '')].map(([object, at]) => ({
      object,
      source: at ? undefined : source,
      lineOf: (path) => outlined().lineOf(at + path),
      repeats: () => (repeatsKey ? outlined().repeatsIn(at) : []),
    }));
  } catch (error) {
    if (error instanceof ParseError) return error;
    throw error;
  }
}

/** Names the cause, where the parser's words would only name what followed from it. */
function explained(error: ParseError, source: string, first: number): Unreadable {
  const pasted = codeFenceIn(source) ?? oddSpaceIn(source);
  if (pasted) return new Unreadable(pasted.message, first + pasted.line);
  const mask = masked(source);
  const around = mask && documentsIn(mask.text, first);
  const kind = Array.isArray(around) ? mask?.kind : directivesIn(source);
  if (!kind) return new Unreadable(error.message, first + error.line);
  return new Unreadable(`this is ${kind}, so render it first`, first + error.line, Array.isArray(around) ? around : []);
}

/** The objects of a file, and an error for each document that cannot be read. */
export function* readDocuments(bytes: Uint8Array): Iterable<Document | Unreadable> {
  let text: string;
  try {
    text = decodeText(bytes);
  } catch (error) {
    return yield new Unreadable((error as Error).message);
  }
  let nextLine = 1;
  // A marker at the start of a line always starts a document, so one broken document spoils no other.
  for (const chunk of text.split(/^(?=\ufeff?---(?:\s|$))|(?<=^\.\.\.[ \t]*\n)/m)) {
    const first = nextLine;
    const source = chunk.replace(/^\ufeff/, '').replace(/^%(YAML|TAG) .*/gm, '');
    nextLine += chunk.match(/\n/g)?.length ?? 0;
    const documents = documentsIn(source, first);
    if (documents instanceof ParseError) {
      yield explained(documents, source, first);
      continue;
    }
    // Such a space often leaves valid YAML, in which a job's fields are in the wrong places.
    const oddSpace = mentionsJob(source) && oddSpaceIn(source);
    if (oddSpace) yield new Unreadable(oddSpace.message, first + oddSpace.line);
    else yield* documents;
  }
}
