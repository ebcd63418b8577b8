// An ESLint rule. The published ones pass over `import type`, and a circle of types is as hard to read as any other.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';
import ts from 'typescript';

/** The files of ours that some text imports or exports from, each with its place in the text. */
function importsIn(file, text) {
  return ts.preProcessFile(text).importedFiles.flatMap(({ fileName, pos }) => {
    const base = resolve(dirname(file), fileName);
    const target = fileName.startsWith('.') && [`${base}.ts`, `${base}/index.ts`].find(existsSync);
    return target ? { target, pos } : [];
  });
}

/** A chain of imports from one file to another, if there is any. */
function chain(from, to, seen) {
  if (from === to) return [to];
  if (seen.has(from)) return undefined;
  seen.add(from);
  for (const { target } of importsIn(from, readFileSync(from, 'utf8'))) {
    const rest = chain(target, to, seen);
    if (rest) return [from, ...rest];
  }
  return undefined;
}

export default {
  meta: { type: 'problem', schema: [] },
  create: ({ filename, sourceCode, cwd, report }) => ({
    Program() {
      const seen = new Set();
      for (const { target, pos } of importsIn(filename, sourceCode.text)) {
        const files = chain(target, filename, seen)?.map((file) => relative(cwd, file));
        if (files)
          report({ loc: sourceCode.getLocFromIndex(pos), message: `This file reaches itself: ${files.join(' > ')}` });
      }
    },
  }),
};
