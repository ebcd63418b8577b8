// Lists the user's files for a build context, and keeps out those that are not meant for an image.
import * as fs from 'node:fs';
import * as path from 'node:path';
import { DRAFT, type ImageFile, type Misuse } from '../../model';
import { isCode } from '../file-content';
import { Ignoring, IMAGE_IGNORE_FILES } from './ignoring';
import { whyPrivate } from './private-files';

/** The folder that stands for the stores under `run --local`. */
export const LOCAL_DATA = 'spark-local-data';

/** Left by tools, so they would change the tag without a change to the code. */
const LITTER = [
  /^\.(git|gitignore|gitattributes|hg|svn|idea|vscode|bsp|metals|bloop|gradle|terraform)$/,
  /^(\.(venv|tox|nox|hypothesis|ipynb_checkpoints|(pytest|mypy|ruff)_cache|coverage(\..+)?)|__pycache__|node_modules)$/,
  /^(\.DS_Store|\._.+|Thumbs\.db|[dD]esktop\.ini|metastore_db|derby\.log)$/,
  new RegExp(`^${LOCAL_DATA}$`),
  /^(.*\.sw[a-p](?<!\.swf)|.+~|\.#.+|#.+#)$/,
];

const BUILD_FILE = /^(pom\.xml|.+\.(sbt|gradle|gradle\.kts)|pyproject\.toml|setup\.cfg|uv\.lock|poetry\.lock)$/;
const NOT_RUN = /\/(tests?\/|test_[^/]*$|conftest\.py$)|\.ipynb$/;

/** Whether the application could not do without a file, so that to leave it out would only make it fail later. */
const isNeeded = (target: string) =>
  (isCode(target) || BUILD_FILE.test(path.basename(target))) && !NOT_RUN.test(target);

const isInside = (file: string, folder: string) => (file + path.sep).startsWith(path.join(folder, path.sep));

/** The files of one context, as they are gathered. */
export class Listing {
  /** The absolute path of each file to copy, by its path in the context. */
  readonly copied: Record<string, string> = {};
  /** Text to write, by its path in the context. */
  readonly written: Record<string, string> = {};
  readonly misuses: Misuse[] = [];
  /** What the checks are told. */
  readonly files: ImageFile[] = [];

  constructor(private readonly outdir: string) {}

  /** Runs a step that reads what the prop `at` names, and notes its failure. */
  reading(at: string, given: string, step: () => void): void {
    try {
      step();
    } catch (error) {
      this.misuses.push({ cause: 'unreadable', at, value: given, detail: (error as Error).message });
    }
  }

  /** Adds a file, or all in a folder, as `name`. `isOutput` picks what a build tool has left in a folder. */
  add(at: string, given: string, name: string, isOutput?: (entry: string, beside: string[]) => boolean): void {
    const walk = (source: string, target: string, above: readonly string[], ignoring: Ignoring): void => {
      const stats = fs.statSync(source, { throwIfNoEntry: false });
      if (ignoring.leavesOut(source, stats?.isDirectory() ?? false)) return;
      const real = fs.realpathSync(source);
      if (real.split(DRAFT)[0] === path.resolve(this.outdir).split(DRAFT)[0] || above.includes(real)) return;

      const [top = real] = above;
      const isNamed = above.length === 0;
      const leaves = !isInside(real, top) && above.every((folder) => isInside(folder, top));
      const shown = path.relative(process.cwd(), source);
      if (stats?.isFile()) {
        const isIgnoredByGit = ignoring.isIgnoredByGit(source);
        const sign = whyPrivate(source, real, isIgnoredByGit);
        const isLeftOut = !isNamed && !ignoring.asksFor(source) && (isIgnoredByGit || !isNeeded(target));
        if (sign) this.files.push({ at, path: shown, secret: { ...sign, isLeftOut } });
        if (sign && isLeftOut) return;
      }
      if (leaves) this.files.push({ at, path: shown, leadsTo: real });
      if (stats?.isFile()) return this.copy(at, given, real, target);
      if (!stats?.isDirectory()) {
        if (isNamed) throw new Error('it is not a file or a folder');
        return;
      }
      const entries = fs.readdirSync(real);
      const inside = ignoring.inside(source);
      for (const entry of entries) {
        const isLitter = LITTER.some((form) => form.test(entry)) || IMAGE_IGNORE_FILES.includes(entry);
        if (isLitter || isOutput?.(entry, entries)) continue;
        walk(path.join(source, entry), `${target}/${entry}`, [...above, real], inside);
      }
    };
    this.reading(at, given, () => walk(path.resolve(given), name, [], Ignoring.above(path.resolve(given))));
  }

  private copy(at: string, value: string, source: string, target: string): void {
    if ((this.copied[target] ?? source) !== source)
      this.misuses.push({ cause: 'sameTarget', at, value, detail: target });
    this.copied[target] = source;
  }
}
