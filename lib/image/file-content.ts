// What an image gets of a user's file.
import * as fs from 'node:fs';
import * as path from 'node:path';

const CHUNK = 2 ** 22;

const PROGRAM = /\.(py[iw]?|ipynb|scala|sc|java|kts?|groovy|gradle|sbt|r|sql|hql|[cm]?js|ts|go|rs|c|cc|cpp|h|pyx)$/i;
const SCRIPT = /\.(ba|z)?sh$/;
const OTHER_SOURCE =
  /\.(ya?ml|json|toml|xml|ini|cfg|conf|properties|lock|in|md|rst|j2|jinja2?|html|css|proto|avsc)$|^(requirements|constraints).*\.txt$|^(README|LICEN[CS]E|NOTICE|Makefile|Dockerfile)(\.txt)?$/i;

/** Whether a file is in a programming language, other than a shell's. */
export const isProgram = (file: string) => PROGRAM.test(file);

/** Whether a file is a program or a shell script. */
export const isCode = (file: string) => PROGRAM.test(file) || SCRIPT.test(file);

/** A file's bytes in pieces, so that a large one takes little memory. */
export function* chunksOf(file: string): Generator<Buffer> {
  const descriptor = fs.openSync(file, 'r');
  try {
    for (let left = fs.fstatSync(descriptor).size; left > 0;) {
      const buffer = Buffer.allocUnsafe(Math.min(left, CHUNK));
      const count = fs.readSync(descriptor, buffer);
      if (count === 0) throw new Error(`${file} changed while it was read. Synthesize again.`);
      left -= count;
      yield buffer.subarray(0, count);
    }
  } finally {
    fs.closeSync(descriptor);
  }
}

/** Source files get Unix line ends, so that a checkout on Windows gives the same image. Data stays byte for byte. */
export function contentOf(file: string): Iterable<Buffer> {
  const isSource = isCode(file) || OTHER_SOURCE.test(path.basename(file));
  if (!isSource || fs.statSync(file).size > CHUNK) return chunksOf(file);
  const bytes = fs.readFileSync(file);
  // A script may carry an archive after its text.
  return [bytes.includes(0) ? bytes : Buffer.from(bytes.toString('latin1').replaceAll('\r\n', '\n'), 'latin1')];
}
