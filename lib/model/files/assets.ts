import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join, sep } from 'node:path';
import { once } from '../data';

/** This package's folder. */
export const PACKAGE_ROOT = join(__dirname, '../../..');

/** A file of this package. */
export const packageFile = (path: string) => readFileSync(join(PACKAGE_ROOT, path), 'utf8');

/** A file under assets/. */
export const asset = (path: string) => packageFile(`assets/${path}`);

/** The path from `root` of every file in a folder under it. */
export function pathsUnder(root: string, folder: string): string[] {
  const names = readdirSync(join(root, folder), { recursive: true, encoding: 'utf8' });
  const files = names.map((name) => join(folder, name)).filter((path) => statSync(join(root, path)).isFile());
  return files.map((path) => path.replaceAll(sep, '/'));
}

const filesUnder = (root: string, folder: string): Record<string, string> =>
  Object.fromEntries(pathsUnder(root, folder).map((path) => [path, readFileSync(join(root, path), 'utf8')]));

/** Every file in a folder of this package. */
export const packageFilesIn = (folder: string) => filesUnder(PACKAGE_ROOT, folder);

/** Every file in a folder under assets/, by its path there. */
export const assetsIn = (folder: string) => filesUnder(join(PACKAGE_ROOT, 'assets'), folder);

/** One of the tables that scripts/ extracts from Spark's jars and Kubernetes' schemas. It is read on first use. */
export const table = <T>(name: string, parse: (text: string) => T) => once(() => parse(asset(`tables/${name}`)));
