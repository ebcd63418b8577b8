// What text picks up when it is copied from a web page or a chat. The parser's own words would not name these.
import { isDeepStrictEqual } from 'node:util';
import { lineAt, mapStrings, nameOfSpace, ODD_SPACE } from '../../model';
import { parse, ParseError } from './parse';

/** For a document that does not parse. */
export function codeFenceIn(source: string): ParseError | undefined {
  const index = source.search(/^[ \t]*(```|~~~)/m);
  if (index < 0) return undefined;
  return new ParseError('this line is a Markdown code fence. Remove it, and its partner', lineAt(source, index));
}

/** In an indent, after a colon or a dash, before a comment, or at the end of a line. */
const MISPLACED = new RegExp(`(^[ -]*|:[ ]?)${ODD_SPACE.source}|${ODD_SPACE.source}( ?#|$)`, 'm');

const withPlainSpaces = (text: string) =>
  text.replace(new RegExp(ODD_SPACE, 'g'), (space) => (/[\u200b\u2060]/.test(space) ? '' : ' '));

function valueOf(source: string): unknown {
  const { documents, error } = parse(source);
  return error ? undefined : documents.map(({ value }) => value);
}

/** A space that only looks like one, where YAML needs the real thing. Inside a value or a comment it is just text. */
export function oddSpaceIn(source: string): ParseError | undefined {
  if (!ODD_SPACE.test(source)) return undefined;
  const meant = valueOf(withPlainSpaces(source));
  if (meant === undefined || isDeepStrictEqual(mapStrings(valueOf(source), withPlainSpaces), meant)) return undefined;
  const from = Math.max(0, source.search(MISPLACED));
  const index = from + source.slice(from).search(ODD_SPACE);
  const name = nameOfSpace(source.charAt(index));
  return new ParseError(`this line has ${name}. Replace each with a plain space`, lineAt(source, index));
}
