// The ignore files that bear on a path. They are found from the path itself, so the working directory plays no part.
import * as fs from 'node:fs';
import * as path from 'node:path';
import dockerignore from '@balena/dockerignore';
import gitignore from 'ignore';
import { decodeText, LINE_END } from '../../model';

/** The files that say what an image leaves out. A folder's first one counts. */
export const IMAGE_IGNORE_FILES = ['.containerignore', '.dockerignore'];

/** The folders above a path, nearest first, up to the root of its git repository or else of the disk. */
export function foldersAbove(file: string): string[] {
  const isRepository = fs.statSync(path.join(file, '.git'), { throwIfNoEntry: false })?.isDirectory();
  const parent = path.dirname(file);
  return isRepository || parent === file ? [] : [parent, ...foldersAbove(parent)];
}

/** One ignore file, which takes absolute paths. */
interface IgnoreFile {
  /** Undefined where it says nothing of the path. */
  ignores(file: string, isFolder: boolean): boolean | undefined;
  /** The paths that its lines with "!" bring back. */
  readonly exceptions: readonly string[];
}

function ignoreFileIn(folder: string, tool: 'image' | 'git'): IgnoreFile[] {
  const names = tool === 'git' ? ['.gitignore'] : IMAGE_IGNORE_FILES;
  const file = names.map((name) => path.join(folder, name)).find(fs.existsSync);
  if (!file) return [];
  const relative = (other: string) => path.relative(folder, other).replaceAll(path.sep, '/');
  if (tool === 'git') {
    // Git takes any bytes in a comment, and so must this.
    const patterns = gitignore({ ignorecase: false }).add(fs.readFileSync(file, 'utf8'));
    const ignores = (other: string, isFolder: boolean) => {
      const { ignored, unignored } = patterns.test(relative(other) + (isFolder ? '/' : ''));
      return ignored || unignored ? ignored : undefined;
    };
    return [{ ignores, exceptions: [] }];
  }
  const lines = decodeText(fs.readFileSync(file)).split(LINE_END);
  const patterns = dockerignore({ ignorecase: false }).add(lines);
  const exceptions = lines.flatMap((line) => /^\s*!\s*(.*\S)/.exec(line)?.[1] ?? []);
  return [
    {
      ignores: (other) => patterns.ignores(relative(other)),
      exceptions: exceptions.map((one) => path.join(folder, one)),
    },
  ];
}

/** The ignore files of a folder and of those above it, nearest first. */
export class Ignoring {
  private constructor(
    private readonly ofImage: readonly IgnoreFile[],
    private readonly ofGit: readonly IgnoreFile[],
  ) {}

  /** Those above a path that the user named. One that ignores it whole was written with something else in mind. */
  static above(source: string): Ignoring {
    const isFolder = fs.statSync(source).isDirectory();
    const folders = foldersAbove(isFolder ? source : path.dirname(source));
    // Git's word on one file counts, unless it is about the whole folder of that file, as with a build's output.
    const [whole, own] = isFolder ? [source, []] : [path.dirname(source), [path.dirname(source)]];
    const ofGit = folders.flatMap((folder) => ignoreFileIn(folder, 'git')).filter((one) => !one.ignores(whole, true));
    const ofImage = [...own, ...folders].flatMap((folder) => ignoreFileIn(folder, 'image'));
    return new Ignoring(
      ofImage.filter((one) => !one.ignores(source, isFolder)),
      [...own.flatMap((folder) => ignoreFileIn(folder, 'git')), ...ofGit],
    );
  }

  /** These and a folder's own. */
  inside(folder: string): Ignoring {
    const [ofImage, ofGit] = [ignoreFileIn(folder, 'image'), ignoreFileIn(folder, 'git')];
    return new Ignoring([...ofImage, ...this.ofImage], [...ofGit, ...this.ofGit]);
  }

  /** Whether an image leaves a path out. A folder that is ignored may still have files that are not. */
  leavesOut(file: string, isFolder: boolean): boolean {
    return this.ofImage.some((one) => one.ignores(file, isFolder) && !(isFolder && one.exceptions.length > 0));
  }

  /** Whether a line with "!" names this very file. */
  asksFor(file: string): boolean {
    return this.ofImage.some(({ exceptions }) => exceptions.includes(file));
  }

  /** Whether git ignores a file. */
  isIgnoredByGit(file: string): boolean {
    return this.ofGit.map((one) => one.ignores(file, false)).find((answer) => answer !== undefined) ?? false;
  }
}
