import { readFileSync } from 'node:fs';
import { join } from 'node:path';

const texts = new Map<string, string>();

/** A file under assets/. Line ends are set here, so that a checkout on Windows gives the same output. */
export function asset(path: string): string {
  if (!texts.has(path))
    texts.set(path, readFileSync(join(__dirname, '../../assets', path), 'utf8').replaceAll('\r', ''));
  return texts.get(path) ?? '';
}
