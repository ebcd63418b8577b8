import { isUtf8 } from 'node:buffer';
import { decode } from 'whatwg-encoding';

// The published types may not name Buffer: a user's project may lack Node's types.
const bufferOf = (bytes: Uint8Array) => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);

/** Bytes as text in which ASCII words can be found, be they in UTF-8, UTF-16 or an older encoding. */
export const asciiOf = (bytes: Uint8Array) => bufferOf(bytes).toString('latin1').replaceAll('\0', '');

/** The text of a file, which is UTF-8 unless a byte-order mark says UTF-16. */
export function decodeText(bytes: Uint8Array): string {
  const text = decode(bufferOf(bytes), 'UTF-8');
  const garbled = text.search(isUtf8(bytes) ? /\0/ : /[\ufffd\0]/);
  if (garbled >= 0) throw new Error(`line ${lineAt(text, garbled)} is not valid UTF-8. Save it as UTF-8`);
  return text;
}

/** Any line end. */
export const LINE_END = /\r\n?|\n/;

/** The line of a position in a text, counted from 1. */
export const lineAt = (text: string, index: number) => text.slice(0, index).split(LINE_END).length;

/** What looks like a space, or like nothing, and is no space to YAML or Java. */
export const ODD_SPACE = /[\u00a0\u2000-\u200b\u202f\u2060\u3000]/;

/** One of those in words, with its code. */
export function nameOfSpace(space: string): string {
  const code = space.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0');
  return `${/00A0|202F|2007/.test(code) ? 'a no-break space' : 'an invisible character'} (U+${code})`;
}
