// A build context as plain data, and its place on disk.
import * as fs from 'node:fs';
import * as path from 'node:path';
import { derive, digest, sortedEntries, type Strings } from '../model';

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
}

/** The file that lists each folder with its image, bases first. */
export const BUILD_ORDER = 'build-order.txt';

const isExecutable = (file: string) => (fs.statSync(file).mode & 0o100) !== 0;

/** Names an image after all that goes into it. */
export function contextOf(folder: string, repository: string, tagPrefix: string, files: ContextFiles): BuildContext {
  const copied = sortedEntries(files.copied).map(([name, source]) => [
    name,
    isExecutable(source),
    digest(fs.readFileSync(source), 64),
  ]);
  const hash = derive([sortedEntries(files.written), copied], (content) => digest(JSON.stringify(content), 16));
  return { ...files, folder, reference: `${repository}:${tagPrefix}-${hash}` };
}

/** Replaces `<outdir>/images` with these contexts. A failure leaves the old ones in place. */
export function writeContexts(outdir: string, contexts: readonly BuildContext[]): void {
  const target = path.join(outdir, 'images');
  const draft = path.join(outdir, '.images');
  if (fs.existsSync(target) && !fs.existsSync(path.join(target, BUILD_ORDER)) && fs.readdirSync(target).length > 0) {
    throw new Error(`${target} holds files that spark-constructs did not write. Move them, or use another outdir.`);
  }
  const put = (name: string, content: string | Buffer, mode = 0o644) => {
    const file = path.join(draft, name);
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, content);
    // Modes end up in the image, where another user must read them, so the umask may not decide.
    fs.chmodSync(file, mode);
    for (let folder = path.dirname(file); folder !== draft; folder = path.dirname(folder)) fs.chmodSync(folder, 0o755);
  };
  fs.rmSync(draft, { recursive: true, force: true });
  try {
    for (const { folder, written, copied } of contexts) {
      for (const [name, content] of sortedEntries(written))
        put(`${folder}/${name}`, content, name.endsWith('.sh') ? 0o755 : 0o644);
      for (const [name, source] of sortedEntries(copied)) {
        put(`${folder}/${name}`, fs.readFileSync(source), isExecutable(source) ? 0o755 : 0o644);
      }
    }
    put(BUILD_ORDER, contexts.map(({ folder, reference }) => `${folder} ${reference}\n`).join(''));
    fs.rmSync(target, { recursive: true, force: true });
    fs.renameSync(draft, target);
  } finally {
    fs.rmSync(draft, { recursive: true, force: true });
  }
}
