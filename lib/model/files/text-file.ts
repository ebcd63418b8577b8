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
