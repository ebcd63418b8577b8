import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { BUILD_ORDER } from '../image/context';
import { type Document, LIMITS, readDocuments, Unreadable } from '../manifests/documents';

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
function filesIn(folder: string): string[] {
  const entries = readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
  if (entries.some(({ name }) => name === BUILD_ORDER)) return [];
  return entries.flatMap((entry) => {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) return /^(\.|node_modules$)/.test(entry.name) ? [] : filesIn(path);
    return /\.(ya?ml|json)$/i.test(entry.name) ? [path] : [];
  });
}

/** The documents of each file, of each file in each folder, and for "-" of standard input. */
export async function* readInputs(
  paths: readonly string[],
): AsyncIterable<{ file: string; documents: Iterable<Document | Unreadable> }> {
  const failed = (file: string, error: unknown) => {
    const { code, message } = error as NodeJS.ErrnoException;
    return { file, documents: [new Unreadable(code === 'ENOENT' ? 'there is no such file or folder' : message)] };
  };
  for (const path of paths) {
    let files = [path];
    try {
      if (path !== '-' && statSync(path).isDirectory()) files = filesIn(path);
      if (files.length === 0) throw new Error('it holds no .yaml, .yml or .json file');
    } catch (error) {
      yield failed(path, error);
      continue;
    }
    for (const file of files) {
      try {
        if (file !== '-' && statSync(file).size > LIMITS.fileBytes) throw tooLarge();
        const bytes = file === '-' ? await readStream(process.stdin) : readFileSync(file);
        yield { file: file === '-' ? '<stdin>' : file, documents: readDocuments(bytes) };
      } catch (error) {
        yield failed(file, error);
      }
    }
  }
}
