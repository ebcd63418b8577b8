// This package as it is installed.
import { existsSync, readFileSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { PACKAGE_ROOT, type Strings } from '../../model';

type Manifest = Partial<Record<'dependencies' | 'devDependencies', Strings>>;

const readJson = (file: string): Manifest => (existsSync(file) ? JSON.parse(readFileSync(file, 'utf8')) : {});

/** Its package.json. */
export const ownPackage = () =>
  readJson(join(PACKAGE_ROOT, 'package.json')) as { name: string; version: string; devDependencies: Strings };

/** How the project that installed it, or npx, asked for it. Undefined for a clone, and for a global install. */
export function installedAs(): string | undefined {
  for (let folder = PACKAGE_ROOT; folder !== dirname(folder); folder = dirname(folder)) {
    if (basename(folder) !== 'node_modules') continue;
    const host = dirname(folder);
    const { dependencies, devDependencies } = readJson(join(host, 'package.json'));
    const spec = { ...devDependencies, ...dependencies }[ownPackage().name];
    if (spec) return spec.startsWith('file:') ? `file:${resolve(host, spec.slice('file:'.length))}` : spec;
  }
  return undefined;
}
