// The code blocks of the docs, and a way to run those in TypeScript.
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import * as cdk8s from 'cdk8s';
import ts from 'typescript';
import * as lib from '../../lib';

const ROOT = join(__dirname, '../..');

export const PAGES = [
  'README.md',
  'CHANGELOG.md',
  'examples/README.md',
  ...readdirSync(join(ROOT, 'docs')).flatMap((name) => (name.endsWith('.md') ? `docs/${name}` : [])),
];

export const read = (page) => readFileSync(join(ROOT, page), 'utf8');

/** The blocks of a page, or of its section whose heading starts with some text. */
export function blocksOf(page, heading = undefined) {
  const text = heading
    ? read(page)
        .split(/^## /m)
        .find((section) => section.startsWith(heading))
    : read(page);
  return [...text.matchAll(/^```(\w*)\n(.*?)^```/gms)].map(([, language, code]) => ({ page, language, code }));
}

/** The code of those in one language. */
export const codeOf = (page, heading, language) =>
  blocksOf(page, heading).flatMap((block) => (block.language === language ? block.code : []));

/** Runs a block. A fragment gets the library's exports and the variables in `scope` without importing them. */
export function evaluate(code, scope = {}) {
  const { outputText } = ts.transpileModule(code, { compilerOptions: { module: 'commonjs', target: 'es2022' } });
  const modules = { cdk8s, 'spark-constructs': lib };
  const names = { ...cdk8s, ...lib, ...scope, exports: {}, require: (name) => modules[name] };
  new Function(...Object.keys(names), `{${outputText}}`)(...Object.values(names));
}
