import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import ts from 'typescript';
import * as lib from '../../lib';
import { ROOT } from '../support/cluster';

const PAGES = [
  'README.md',
  'CHANGELOG.md',
  ...readdirSync(join(ROOT, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`),
];
const read = (page) => readFileSync(join(ROOT, page), 'utf8');

test('the generated pages are up to date, and every export has a doc comment', () => {
  const script = "console.log(JSON.stringify(require('./scripts/write-docs.ts').generatedDocs()))";
  const pages = JSON.parse(execFileSync('node', ['--import', 'tsx', '-e', script], { cwd: ROOT, encoding: 'utf8' }));
  expect(Object.keys(pages).map((path) => readFileSync(path, 'utf8'))).toEqual(Object.values(pages));
});

test('links lead somewhere', () => {
  const links = PAGES.flatMap((page) =>
    [...read(page).matchAll(/\]\((?!http)([^)#]+)/g)].map(([, target]) => join(ROOT, dirname(page), target)),
  );
  expect(links.length).toBeGreaterThan(20);
  expect(links.filter((path) => !existsSync(path))).toEqual([]);
});

test('links to a heading find it', () => {
  const anchorsOf = (page) =>
    [...read(page).matchAll(/^#+ (.*)/gm)].map(([, text]) =>
      text
        .toLowerCase()
        .replace(/[^\w -]/g, '')
        .replaceAll(' ', '-'),
    );
  const links = PAGES.flatMap((page) =>
    [...read(page).matchAll(/\]\((?!http)([^)#]*)#([^)]+)/g)].map(([, target, anchor]) => ({
      page,
      target: target ? join(dirname(page), target) : page,
      anchor,
    })),
  );
  expect(links.length).toBeGreaterThan(20);
  expect(links.filter(({ target, anchor }) => !anchorsOf(target).includes(anchor))).toEqual([]);
});

test('the code in the README and the docs compiles', () => {
  // A fragment may use these without saying where they come from.
  const prelude = `import { Chart, Duration, Size } from 'cdk8s'; import { ${Object.keys(lib)} } from 'spark-constructs';
    declare const chart: Chart, image: SparkImage, base: SparkImage;`;
  const blocks = PAGES.flatMap((page) =>
    [...read(page).matchAll(/```ts\n(.*?)```/gs)].map(([, code]) =>
      code.startsWith('import') ? code : `${prelude}{${code}}`,
    ),
  );
  const files = new Map(blocks.map((code, index) => [join(ROOT, `docs/block-${index}.ts`), code]));
  const options = {
    strict: true,
    skipLibCheck: true,
    module: ts.ModuleKind.Node16,
    target: ts.ScriptTarget.ES2022,
    types: ['node'],
  };
  const host = ts.createCompilerHost(options);
  const program = ts.createProgram(
    [...files.keys()],
    options,
    Object.assign(host, { readFile: (name) => files.get(name) ?? ts.sys.readFile(name) }),
  );
  expect(blocks.length).toBeGreaterThan(10);
  expect(ts.formatDiagnostics(ts.getPreEmitDiagnostics(program), host)).toBe('');
});

// What is exported is kept for good.
test('the exports stay', () => expect(Object.keys(lib).sort()).toMatchSnapshot());
