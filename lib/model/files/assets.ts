import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join, sep } from 'node:path';

const PACKAGE = join(__dirname, '../../..');

/** A file of this package. */
export const packageFile = (path: string) => readFileSync(join(PACKAGE, path), 'utf8');

/** Every file in a folder of this package, by its path there. */
export function packageFilesIn(folder: string): Record<string, string> {
  const names = readdirSync(join(PACKAGE, folder), { recursive: true, encoding: 'utf8' });
  const paths = names.map((name) => `${folder}/${name.replaceAll(sep, '/')}`);
  const files = paths.filter((path) => statSync(join(PACKAGE, path)).isFile());
  return Object.fromEntries(files.map((path) => [path, packageFile(path)]));
}

/** A file under assets/. */
export const asset = (path: string) => packageFile(`assets/${path}`);

/** Every file in a folder under assets/, by its path there. */
export function assetsIn(folder: string): Record<string, string> {
  const files = Object.entries(packageFilesIn(`assets/${folder}`));
  return Object.fromEntries(files.map(([path, text]) => [path.slice('assets/'.length), text]));
}
