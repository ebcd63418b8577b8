// A build context as plain data, and its place on disk.
import { createHash } from 'node:crypto';
import * as fs from 'node:fs';
import * as path from 'node:path';
import { derive, digest, grouped, replaceFolder, sortedEntries, type Strings, unique } from '../model';
import { contentOf } from './file-content';

/** The files of one build, by their path in the context. */
export interface ContextFiles {
  /** Text that the library makes. */
  readonly written: Strings;
  /** Files to copy, with the absolute path of each. */
  readonly copied: Strings;
}

/** One image to build. */
export interface BuildContext extends ContextFiles {
  readonly folder: string;
  readonly reference: string;
  /** JSON with a hash for each entry of `files` by its name, and under `DEPENDENCIES` for all else. */
  readonly parts: string;
}

/** No file can have this name. */
export const DEPENDENCIES = '/';

/** The file that lists each folder with its image, bases first. */
export const BUILD_ORDER = 'build-order.txt';

/** What a builder must be told beside the Dockerfile. A context with nothing to tell has no such file. */
const MANIFEST = 'build.json';

/** An image that synth wrote. */
export interface WrittenImage {
  readonly folder: string;
  readonly reference: string;
  /** Empty where the builder decides. */
  readonly platforms: readonly string[];
  /** The variables that the build takes as secrets. */
  readonly secrets: readonly string[];
}

/** The file that tells `build` of these, which also makes them part of the tag. */
export function manifestOf(platform: string | readonly string[] = [], secrets: readonly string[]): Strings {
  const platforms = unique([platform].flat()).sort();
  return platforms.length + secrets.length > 0 ? { [MANIFEST]: `${JSON.stringify({ platforms, secrets })}\n` } : {};
}

const isExecutable = (file: string) => (fs.statSync(file).mode & 0o100) !== 0;

/** A hash of what an image gets of a file, which is read in pieces. */
export function digestOf(file: string): string {
  const hash = createHash('sha256');
  for (const chunk of contentOf(file)) hash.update(chunk);
  return hash.digest('hex');
}

function partsOf(files: readonly (readonly [string, ...unknown[]])[]): string {
  const parts = grouped(files, ([name]) => [/^app\/([^/]+)/.exec(name)?.[1] ?? DEPENDENCIES]);
  return JSON.stringify(Object.fromEntries([...parts].map(([name, own]) => [name, digest(JSON.stringify(own), 12)])));
}

/** Names an image after all that goes into it. */
export function contextOf(folder: string, repository: string, tagPrefix: string, files: ContextFiles): BuildContext {
  const copied = sortedEntries(files.copied).map(
    ([name, source]) => [name, isExecutable(source), digestOf(source)] as const,
  );
  const hash = derive([sortedEntries(files.written), copied], (content) => digest(JSON.stringify(content), 16));
  const parts = derive([...sortedEntries(files.written), ...copied], partsOf);
  return { ...files, folder, parts, reference: `${repository}:${tagPrefix}-${hash}` };
}

/** Replaces `<outdir>/images` with these contexts. */
export function writeContexts(outdir: string, contexts: readonly BuildContext[]): void {
  replaceFolder(path.join(outdir, 'images'), BUILD_ORDER, (put) => {
    for (const { folder, written, copied } of contexts) {
      for (const [name, content] of sortedEntries(written)) put(`${folder}/${name}`, content, name.endsWith('.sh'));
      for (const [name, source] of sortedEntries(copied))
        put(`${folder}/${name}`, contentOf(source), isExecutable(source));
    }
    put(BUILD_ORDER, contexts.map(({ folder, reference }) => `${folder} ${reference}\n`).join(''));
  });
}

/** The images that synth wrote, bases first. Undefined if it wrote none. */
export function contextsIn(outdir: string): WrittenImage[] | undefined {
  const list = path.join(outdir, 'images', BUILD_ORDER);
  if (!fs.existsSync(list)) return undefined;
  const lines = fs.readFileSync(list, 'utf8').split(/\r?\n/).filter(Boolean);
  return lines.map((line) => {
    const [name = '', reference = ''] = line.split(' ');
    const folder = path.join(outdir, 'images', name);
    const manifest = path.join(folder, MANIFEST);
    const told = fs.existsSync(manifest) ? (JSON.parse(fs.readFileSync(manifest, 'utf8')) as object) : {};
    return { platforms: [], secrets: [], ...told, folder, reference };
  });
}
