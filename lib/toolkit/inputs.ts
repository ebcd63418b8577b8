import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { BUILD_ORDER } from '../image/context';
import { type Contents, mentionsJob, readDocuments } from '../manifests/documents';
import { LIMITS } from '../manifests/yaml/parse';
import { asciiOf, decodeText } from '../model';

/** The name under which standard input is reported. */
export const STDIN = '<stdin>';

/** One file. */
export interface Input {
  readonly file: string;
  /** False for one that was found in a folder. */
  readonly isNamed: boolean;
  read(): Contents;
  /** It throws if the file is not text. */
  text(): string;
  /** False where its text names no job's kind. */
  mayHoldJob(): boolean;
}

const tooLarge = () => new Error(`it is over ${LIMITS.fileBytes / 2 ** 20} MiB`);

async function readStream(stream: AsyncIterable<Buffer>): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of stream) {
    if ((size += chunk.length) > LIMITS.fileBytes) throw tooLarge();
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/** The manifests in a folder. Hidden folders, packages and the build contexts that synth writes hold none. */
function filesIn(folder: string, names: RegExp): string[] {
  const entries = readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
  if (entries.some(({ name }) => name === BUILD_ORDER)) return [];
  return entries.flatMap((entry) => {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) return /^(\.|node_modules$)/.test(entry.name) ? [] : filesIn(path, names);
    return names.test(entry.name) ? [path] : [];
  });
}

function failed(file: string, error: unknown): Input {
  const { code, message } = error as NodeJS.ErrnoException;
  const reason = code === 'ENOENT' ? 'there is no such file or folder' : message;
  const read = () => ({ documents: [], error: new Error(reason) });
  return { file, isNamed: true, read, text: () => '', mayHoldJob: () => true };
}

async function readInput(file: string, isNamed: boolean): Promise<Input> {
  try {
    if (file !== '-' && statSync(file).size > LIMITS.fileBytes) throw tooLarge();
    const bytes = file === '-' ? await readStream(process.stdin) : readFileSync(file);
    const mayHoldJob = () => mentionsJob(asciiOf(bytes));
    return {
      file: file === '-' ? STDIN : file,
      isNamed,
      read: () => readDocuments(bytes),
      text: () => decodeText(bytes),
      mayHoldJob,
    };
  } catch (error) {
    return failed(file === '-' ? STDIN : file, error);
  }
}

/** Each file, each file in each folder, and for "-" standard input. */
export async function* readInputs(paths: readonly string[], names = /\.(ya?ml|json)$/i): AsyncIterable<Input> {
  for (const path of paths) {
    let files = [path];
    try {
      if (path !== '-' && statSync(path).isDirectory()) files = filesIn(path, names);
      if (files.length === 0) throw new Error('it holds no .yaml, .yml or .json file');
    } catch (error) {
      yield failed(path, error);
      continue;
    }
    for (const file of files) yield await readInput(file, file === path);
  }
}
