import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join, sep } from 'node:path';
import { once } from '../data';

/** This package's folder. */
export const PACKAGE_ROOT = join(__dirname, '../../..');

/** A file of this package. */
export const packageFile = (path: string) => readFileSync(join(PACKAGE_ROOT, path), 'utf8');

/** A file under assets/. */
export const asset = (path: string) => packageFile(`assets/${path}`);

/** Every file in a folder under `root`, by its path from there. */
export function filesUnder(root: string, folder: string, encoding: 'utf8' | 'base64' = 'utf8'): Record<string, string> {
  const names = readdirSync(join(root, folder), { recursive: true, encoding: 'utf8' });
  const files = names.map((name) => join(folder, name)).filter((path) => statSync(join(root, path)).isFile());
  return Object.fromEntries(files.map((path) => [path.replaceAll(sep, '/'), readFileSync(join(root, path), encoding)]));
}

/** Every file in a folder of this package. */
export const packageFilesIn = (folder: string) => filesUnder(PACKAGE_ROOT, folder);

/** Every file in a folder under assets/, by its path there. */
export const assetsIn = (folder: string) => filesUnder(join(PACKAGE_ROOT, 'assets'), folder);

/** One of the tables that scripts/ extracts from Spark's jars and Kubernetes' schemas. It is read on first use. */
export const table = <T>(name: string, parse: (text: string) => T) => once(() => parse(asset(`tables/${name}`)));
