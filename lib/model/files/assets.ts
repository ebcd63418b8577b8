import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join, sep } from 'node:path';

const ASSETS = join(__dirname, '../../../assets');

/** A file under assets/. Line ends are set here, so that a checkout on Windows gives the same output. */
export function asset(path: string): string {
  return readFileSync(join(ASSETS, path), 'utf8').replaceAll('\r', '');
}

/** Every file in a folder under assets/, by its path there. */
export function assetsIn(folder: string): Record<string, string> {
  const names = readdirSync(join(ASSETS, folder), { recursive: true, encoding: 'utf8' });
  const paths = names.map((name) => `${folder}/${name.replaceAll(sep, '/')}`);
  const files = paths.filter((path) => statSync(join(ASSETS, path)).isFile());
  return Object.fromEntries(files.map((path) => [path, asset(path)]));
}
