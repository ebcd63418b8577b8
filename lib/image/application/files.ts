// Lists the user's files for a build context, and notes those that may not be meant for an image.
import * as fs from 'node:fs';
import * as path from 'node:path';
import dockerignore from '@balena/dockerignore';
import { decodeText, type Flaw, type ImageFile } from '../../model';

// Left by tools, so they would change the tag without a change to the code.
const LITTER = /^(\.git|\.DS_Store|\.idea|\.venv|\.(pytest|mypy|ruff)_cache|__pycache__|node_modules)$/;

const IGNORE_FILES = ['.containerignore', '.dockerignore'];

/** An ignore file. `hasExceptions` says that a folder which it ignores may still have files that it does not. */
interface Ignoring {
  readonly hasExceptions: boolean;
  ignores(file: string): boolean;
}

function ignoreFileIn(folder: string): Ignoring[] {
  const file = IGNORE_FILES.map((name) => path.join(folder, name)).find(fs.existsSync);
  if (!file) return [];
  const lines = decodeText(fs.readFileSync(file)).split(/\r\n?|\n/);
  const patterns = dockerignore({ ignorecase: false }).add(lines);
  const ignores = (other: string) => patterns.ignores(path.relative(folder, other).replaceAll(path.sep, '/'));
  return [{ hasExceptions: lines.some((line) => line.trim().startsWith('!')), ignores }];
}

const isInside = (file: string, folder: string) => (file + path.sep).startsWith(path.join(folder, path.sep));

/** That of the working directory. If it ignores the very thing that the user named, it was written for another image. */
function outerIgnoreFile(source: string): Ignoring[] {
  const here = process.cwd();
  if (source === here || !isInside(source, here)) return [];
  return ignoreFileIn(here).filter(({ ignores }) => !ignores(source));
}

/** The files of one context, as they are gathered. */
export class Listing {
  /** The absolute path of each file to copy, by its path in the context. */
  readonly copied: Record<string, string> = {};
  /** Text to write, by its path in the context. */
  readonly written: Record<string, string> = {};
  readonly flaws: Flaw[] = [];
  /** What the checks are told. */
  readonly files: ImageFile[] = [];

  constructor(private readonly outdir: string) {}

  /** Runs a step that reads what the prop `at` names, and makes a flaw of its failure. */
  reading(at: string, given: string, step: () => void): void {
    try {
      step();
    } catch (error) {
      const why = `It cannot be read: ${(error as Error).message}.`;
      this.flaws.push({ at, value: given, why, fix: `Correct the path. It starts at ${process.cwd()}.` });
    }
  }

  /** Adds a file, or all in a folder, as `name`. `isOutput` picks what a build tool has left in a folder. */
  add(at: string, given: string, name: string, isOutput?: (entry: string, beside: string[]) => boolean): void {
    const walk = (source: string, target: string, above: readonly string[], ignoring: readonly Ignoring[]): void => {
      const ignoredBy = ignoring.filter(({ ignores }) => ignores(source));
      const isFolder = fs.statSync(source, { throwIfNoEntry: false })?.isDirectory();
      if (ignoredBy.some(({ hasExceptions }) => !isFolder || !hasExceptions)) return;
      const real = fs.realpathSync(source);
      if (real === path.resolve(this.outdir) || above.includes(real)) return;

      const [top = real] = above;
      const leaves = !isInside(real, top) && above.every((folder) => isInside(folder, top));
      const shown = path.relative(process.cwd(), source);
      if (leaves) this.files.push({ at, path: shown, leadsTo: real });
      if (!isFolder) {
        this.files.push({ at, path: shown });
        return this.copy(at, given, real, target);
      }
      const entries = fs.readdirSync(real);
      const inside = [...ignoring, ...ignoreFileIn(source)];
      for (const entry of entries) {
        if (LITTER.test(entry) || IGNORE_FILES.includes(entry) || isOutput?.(entry, entries)) continue;
        walk(path.join(source, entry), `${target}/${entry}`, [...above, real], inside);
      }
    };
    this.reading(at, given, () => walk(path.resolve(given), name, [], outerIgnoreFile(path.resolve(given))));
  }

  private copy(at: string, value: string, source: string, target: string): void {
    if ((this.copied[target] ?? source) !== source)
      this.flaws.push({ at, value, why: `Another entry is also copied to ${target}.`, fix: 'Rename one.' });
    this.copied[target] = source;
  }
}
