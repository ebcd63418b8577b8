// A Python application's requirements or project, with all the local files that those name.
import * as fs from 'node:fs';
import * as path from 'node:path';
import { fileURLToPath } from 'node:url';
import { decodeText, judgeSetting, LINE_END, type Strings, unique, urlsIn } from '../../model';
import type { Listing } from './files';
import { foldersAbove } from './ignoring';

/** Where the context's files lie while pip runs. */
export const BUILD = '/build';

const URL_OF_SERVER = /^(?!file:)[\w+]+:\/\//;
const OPTION = /^(-[rcf]|--(?:requirement|constraint|find-links))[\s=]*(["']?)(.+)\2$/;
/** A requirement on a local file or folder: what comes before its path, the path, and its extras, markers and options. */
const LOCAL = /^([\w.-]+(?:\[.*?\])?\s*@\s*)?(file:.+?|[.\w/\\][^<>=!~;@[]*?)((?:\[.*?\])?(?:\s*;.*|\s+--.*)?)$/;
const LOOKS_LIKE_PATH = /^\.|[/\\]|\.(whl|zip|tar\.\w+|tgz)$/;

/** A requirements file's lines as pip joins them, without comments, which may hold anything. */
function linesOf(file: string): string[] {
  const lines = decodeText(fs.readFileSync(file)).split(LINE_END);
  const joined = lines
    .filter((line) => !/^\s*#/.test(line))
    .join('\n')
    .replaceAll('\\\n', '');
  return joined.split('\n').flatMap((line) => line.replace(/(^|\s)#.*/, '').trim() || []);
}

/** pip looks for some paths beside the file, and for others where it was started, which as a rule is a folder above. */
function located(written: string, file: string): string {
  const name = written.startsWith('file:///') ? fileURLToPath(written) : written.replace(/^file:(\/\/)?/, '');
  const folder = path.dirname(file);
  const candidates = [folder, ...foldersAbove(folder)].map((start) => path.resolve(start, name));
  return candidates.find((candidate) => fs.existsSync(candidate)) ?? path.resolve(folder, name);
}

/** The image has the PySpark that fits its jars. With extras or hashes the line stays, and the build removes the package. */
const PLAIN_PYSPARK = /^pyspark\s*([<>=!~;](?!.*--hash).*)?$/i;

/** The exact releases in a requirements file, a `pyproject.toml` or a lock file. */
function pinsIn(text: string): Strings {
  const pins = text.matchAll(/(?:^|^name = "|["'])([\w.-]+)(?:\s*==\s*|"\r?\nversion = ")(\d[\w.]*)/gm);
  return Object.fromEntries(
    [...pins].map(([, name = '', release = '']) => [name.toLowerCase().replaceAll('_', '-'), release]),
  );
}

const isPythonOutput = (entry: string, beside: string[]) =>
  entry.endsWith('.egg-info') ||
  (/^(build|dist|venv|\.tox)$/.test(entry) && beside.some((name) => /^(pyproject\.toml|setup\.py)$/.test(name)));

/** Adds a requirements file as `requirements.txt`, rewritten to name the copies of the files that it names. */
export function addRequirements(listing: Listing, given: string): void {
  const at = 'requirements';
  const names = new Map([[path.resolve(given), 'requirements.txt']]);

  function copyOf(source: string, add: (source: string, name: string) => void): string {
    if (!names.has(source)) {
      const name = `requirements/${names.size}/${fs.statSync(source).isFile() ? plainName(source) : 'folder'}`;
      names.set(source, name);
      add(source, name);
    }
    return `${BUILD}/${names.get(source)}`;
  }
  const addLocal = (source: string, name: string) => listing.add(at, source, name, isPythonOutput);

  function rewritten(line: string, file: string): string {
    const [, option, , target = ''] = OPTION.exec(line) ?? [];
    if (option && !URL_OF_SERVER.test(target))
      return `${option} ${copyOf(located(target, file), /^(-f|--find)/.test(option) ? addLocal : addFile)}`;
    // An editable install would point into a stage that the image does not keep.
    const requirement = line.replace(/^(-e|--editable)[\s=]*/, '');
    const [, named, place = '', rest] = LOCAL.exec(requirement) ?? [];
    if (URL_OF_SERVER.test(place) || !LOOKS_LIKE_PATH.test(place) || place.startsWith('git+')) return requirement;
    const copy = copyOf(located(place.replace(/#.*/, ''), file), addLocal);
    return named ? `${named}file://${copy}${rest?.replace(/^;/, ' ;')}` : `${copy}${rest}`;
  }

  function addFile(file: string, name: string): void {
    const lines = linesOf(file).filter((line) => !PLAIN_PYSPARK.test(line));
    const text = lines.join('\n');
    const secret = judgeSetting('', text) && { holds: 'a secret', isLeftOut: false };
    listing.files.push({
      at,
      path: path.relative(process.cwd(), file),
      urls: urlsIn(text),
      pins: pinsIn(text),
      secret,
    });
    listing.written[name] = lines.map((line) => `${rewritten(line, file)}\n`).join('');
  }

  if (/\.toml$|(uv|poetry|pdm|Pipfile)\.lock$/.test(given))
    listing.misuses.push({ cause: 'notRequirements', at, value: given });
  else listing.reading(at, given, () => addFile(path.resolve(given), 'requirements.txt'));
}

const plainName = (file: string) => path.basename(file).replace(/[^\w.+!-]/g, '_');

/** The variables that pip fills in, in the requirements files of a listing. */
export function variablesIn({ written }: Pick<Listing, 'written'>): string[] {
  return unique(Object.values(written).flatMap((text) => text.match(/(?<=\$\{)[A-Z_][A-Z0-9_]*(?=\})/g) ?? []));
}

const LOCKS = ['uv.lock', 'poetry.lock'];
const OTHER_LOCKS = ['pdm.lock', 'Pipfile.lock', 'pylock.toml'];

/** Adds a folder with a `pyproject.toml` as `python-project`. */
export function addPythonProject(listing: Listing, given: string): void {
  const at = 'pythonProject';
  const has = (name: string) => fs.existsSync(path.join(given, name));
  const unread = LOCKS.some(has) ? undefined : OTHER_LOCKS.find(has);
  if (unread) listing.misuses.push({ cause: 'otherLock', at, value: given, detail: unread });
  listing.reading(at, given, () => {
    for (const name of ['pyproject.toml', ...LOCKS.filter(has)]) {
      const file = path.resolve(given, name);
      const text = fs.readFileSync(file, 'utf8');
      listing.files.push({ at, path: path.relative(process.cwd(), file), urls: urlsIn(text), pins: pinsIn(text) });
    }
    listing.add(at, given, 'python-project', isPythonOutput);
  });
}
