/** The text of a file as editors save it: UTF-8 or UTF-16, with or without a byte-order mark. Else it throws. */
export function decodeText(bytes: Uint8Array): string {
  const [a, b, c, d] = bytes;
  const littleEndian = (a === 0xff && b === 0xfe) || (a !== 0 && b === 0);
  const bigEndian = (a === 0xfe && b === 0xff) || (a === 0 && b !== undefined);
  if ((littleEndian && c === 0 && d === 0) || (a === 0 && b === 0))
    throw new Error('it is UTF-32 or binary. Save it as UTF-8');
  const encoding = littleEndian ? 'utf-16le' : bigEndian ? 'utf-16be' : 'utf-8';
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    const line = new TextDecoder(encoding).decode(bytes).split('\ufffd')[0]?.split('\n').length;
    throw new Error(`line ${line} is not valid ${encoding.toUpperCase()}. Save it as UTF-8`);
  }
}

/** What looks like a space, or like nothing, and is no space to YAML or Java. */
export const ODD_SPACE = /[\u00a0\u2000-\u200b\u202f\u2060\u3000]/;

/** One of those in words, with its code. */
export function nameOfSpace(space: string): string {
  const code = space.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0');
  return `${/00A0|202F|2007/.test(code) ? 'a no-break space' : 'an invisible character'} (U+${code})`;
}
