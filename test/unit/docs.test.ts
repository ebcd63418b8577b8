import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { load } from 'js-yaml';
import ts from 'typescript';
import * as lib from '../../lib';
import { ROOT } from '../support/cluster';
import { blocksOf, codeOf, evaluate, PAGES, read } from '../support/pages';
import { built, findings, scratch } from '../support/synth';

// The examples in docs/checks.md are wrong on purpose, and unit/rules.test.ts runs them.
const BLOCKS = PAGES.filter((page) => page !== 'docs/checks.md')
  .flatMap((page) => blocksOf(page))
  .concat(blocksOf('docs/checks.md', 'Accepting'));
const inLanguage = (wanted) => BLOCKS.filter(({ language }) => language === wanted);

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

test('each page that the source names is there', () => {
  const files = readdirSync(join(ROOT, 'lib'), { recursive: true }).filter((name) => name.endsWith('.ts'));
  const named = files.flatMap((name) => read(`lib/${name}`).match(/docs\/[\w-]+\.md/g) ?? []);
  expect(named.length).toBeGreaterThan(3);
  expect(named.filter((page) => !PAGES.includes(page))).toEqual([]);
});

describe('the code blocks', () => {
  test('are all in a language that is checked below, or are output', () =>
    expect([...new Set(BLOCKS.map(({ language }) => language))].sort()).toEqual(
      'json python sh text ts yaml'.split(' '),
    ));

  test('in TypeScript compile', () => {
    // A fragment may use these without saying where they come from.
    const prelude = `import { Chart } from 'cdk8s'; import { ${Object.keys(lib)} } from 'spark-constructs';
      declare const chart: Chart, image: SparkImage, base: SparkImage, historyServer: HistoryServer, bucket: string;`;
    const blocks = inLanguage('ts').map(({ code }) => (/^(import|export)/.test(code) ? code : `${prelude}{${code}}`));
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

  describe('in TypeScript synthesize with no error', () => {
    const names =
      'job.py orders.py reports.py clicks.py copy_orders.py lib/a.py requirements.txt etl/pom.xml target/etl.jar spark-defaults.conf report.sql teams/orders/spark.yaml';
    const folder = scratch(Object.fromEntries(names.split(' ').map((name) => [name, ''])));
    beforeAll(() => process.chdir(folder));
    afterAll(() => process.chdir(ROOT));

    // matrix/tutorial.test.ts runs the tutorial's, and a stack needs Pulumi's engine.
    const runnable = inLanguage('ts').filter(({ page }) => !/tutorial|pulumi/.test(page));
    test.each(runnable.map((block) => [block.page, block.code]))('%s (%#)', (_, code) => {
      const found = findings((chart) => evaluate(code, { chart, image: built(chart), base: built(chart) }));
      expect(found.filter(({ id }) => id !== 'unused-defaults')).toEqual([]);
    });

    test('and the three environments get the files that the recipe names', () => {
      evaluate(codeOf('docs/recipes.md', 'Dev,', 'ts')[0]);
      expect(readdirSync('dist')).toEqual(
        expect.arrayContaining(['dev', 'staging', 'prod'].map((name) => `${name}.k8s.yaml`)),
      );
    });
  });

  test('in a shell parse, and use only commands and options that exist', () => {
    const blocks = inLanguage('sh').map(({ code }) => code);
    expect(blocks.filter((input) => spawnSync('bash', ['-n'], { input }).status !== 0)).toEqual([]);
    const lines = blocks.flatMap((code) => [...code.matchAll(/spark-constructs ([a-z]+)(.*?)( -- .*|#.*)?$/gm)]);
    const helpOf = (command) =>
      execFileSync('node', [join(ROOT, 'build/cli/main.js'), 'help', command], { encoding: 'utf8' });
    const helps = Object.fromEntries(
      [...new Set(lines.map(([, command]) => command))].map((name) => [name, helpOf(name)]),
    );
    expect(lines.length).toBeGreaterThan(15);
    for (const [, command, rest] of lines)
      for (const option of rest.match(/--[\w-]+/g) ?? []) expect(helps[command]).toContain(`${option} `);
    const scripts = blocks.flatMap((code) => code.match(/(?<=npm run )[\w:]+/g) ?? []);
    expect(Object.keys(JSON.parse(read('package.json')).scripts)).toEqual(expect.arrayContaining(scripts));
  });

  test('in Python compile', () => {
    for (const { code: input } of inLanguage('python')) {
      const { status, stderr } = spawnSync(
        'python3',
        ['-c', 'import sys; compile(sys.stdin.read(), "block", "exec")'],
        { input },
      );
      expect([`${stderr}`, status]).toEqual(['', 0]);
    }
  });

  test('in YAML and JSON parse', () => {
    for (const { code } of inLanguage('yaml')) expect(load(code)).toBeInstanceOf(Object);
    for (const { code } of inLanguage('json')) expect(JSON.parse(code)).toHaveProperty('Statement');
  });
});

// What is exported is kept for good.
test('the exports stay', () => expect(Object.keys(lib).sort()).toMatchSnapshot());
