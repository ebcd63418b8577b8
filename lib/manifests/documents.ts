// The objects in a file, as people save it, with the line of every field.
import { decodeText, type Fields, isPlain, once, type Repeat } from '../model';
import { directivesIn, masked } from './templates';
import { Outline } from './yaml/outline';
import { parse, type Parsed, ParseError } from './yaml/parse';
import { codeFenceIn, oddSpaceIn } from './yaml/pasted';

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

/** What could be read of a file, and why the rest could not. */
export interface Contents {
  readonly documents: readonly Document[];
  readonly error?: ParseError;
  /** Set where a template's placeholders cause the error. It has the objects that could be read around them. */
  readonly template?: readonly Document[];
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

function documentsIn({ value, source, line, mayRepeatKey }: Parsed): Document[] {
  const outlined = once(() => new Outline(source, line));
  return [...objectsIn(value, '')].map(([object, at]) => ({
    object,
    source: at ? undefined : source,
    lineOf: (path) => outlined().lineOf(at + path),
    repeats: () => (mayRepeatKey ? outlined().repeatsIn(at) : []),
  }));
}

/** Reads a file's bytes. An error names its cause, where the parser would only name what followed from that. */
export function readDocuments(bytes: Uint8Array): Contents {
  let text: string;
  try {
    text = decodeText(bytes);
  } catch (error) {
    return { documents: [], error: error as Error };
  }
  // Such a space often leaves valid YAML, in which a job's fields are in the wrong places.
  const oddSpace = mentionsJob(text) && oddSpaceIn(text);
  if (oddSpace) return { documents: [], error: oddSpace };

  const { documents: parsed, error } = parse(text);
  const documents = parsed.flatMap(documentsIn);
  const pasted = error && (codeFenceIn(text) ?? oddSpaceIn(text));
  if (!error || pasted) return { documents, error: pasted };

  const mask = masked(text);
  const around = mask && parse(mask.text);
  const kind = around && !around.error ? mask.kind : directivesIn(text);
  if (!kind) return { documents, error };
  const template = around?.documents.slice(parsed.length).flatMap(documentsIn) ?? [];
  return {
    documents,
    error: new ParseError(`this is ${kind}, so render it first`, error.line),
    template: around?.error ? [] : template,
  };
}

/** The first object in some bytes, or an empty one. */
export const firstObjectIn = (bytes: Uint8Array) => readDocuments(bytes).documents[0]?.object ?? {};
