// ESLint holds the imports. These show that it can refuse them, and that docs/architecture.md tells the same story.
import { spawnSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from '../support/cluster';

const LIB = join(ROOT, 'lib');
const page = readFileSync(join(ROOT, 'docs/architecture.md'), 'utf8');
const entriesIn = (folder) => readdirSync(folder, { withFileTypes: true });

test('ESLint refuses a stage that imports another, a stage that knows constructs, and a circle of types', () => {
  const imports = [
    "export { check } from '../checks/check';",
    "export type { Chart } from 'cdk8s';",
    "export type { Resolution } from './request';",
    "export type { Size } from 'cdk8s';",
    "export type { Plan } from '../model';",
  ];
  const args = [
    'node_modules/eslint/bin/eslint.js',
    '--stdin',
    '--stdin-filename',
    'lib/resolve/layers.ts',
    '--format',
    'json',
  ];
  const { stdout } = spawnSync('node', args, { cwd: ROOT, input: imports.join('\n'), encoding: 'utf8' });
  expect(JSON.parse(stdout)[0].messages.map(({ line, ruleId }) => [line, ruleId])).toEqual([
    [1, 'no-restricted-imports'],
    [2, 'no-restricted-imports'],
    [3, 'layout/no-import-cycle'],
  ]);
});

test('no folder but that of the rules has over 15 files of its own', () => {
  const crowded = (folder) => [
    ...(entriesIn(folder).filter((entry) => entry.isFile()).length > 15 ? [folder] : []),
    ...entriesIn(folder).flatMap((entry) => (entry.isDirectory() ? crowded(join(folder, entry.name)) : [])),
  ];
  expect(crowded(LIB)).toEqual([join(LIB, 'checks/rules')]);
});

test("the page's table has every folder, with the imports that ESLint allows it", () => {
  const script = "import('./eslint.config.mjs').then(({ layers }) => console.log(JSON.stringify(layers)))";
  const layers = JSON.parse(spawnSync('node', ['-e', script], { cwd: ROOT, encoding: 'utf8' }).stdout);
  const rows = [...page.matchAll(/^\| `(\w+)\/` \|.*\| (.*)\|$/gm)];
  const inPage = rows.map(([, folder, imports]) => [
    folder,
    imports.replace('base modules', 'spark, model').match(/\w+/g) ?? [],
  ]);
  expect(inPage).toEqual(Object.entries(layers));
  const folders = entriesIn(LIB).flatMap((entry) => (entry.isDirectory() ? entry.name : []));
  expect(Object.keys(layers).sort()).toEqual(folders.sort());
});

test('each file that the pages name is there', () => {
  const named = (page + readFileSync(join(ROOT, 'docs/extending.md'), 'utf8')).match(
    /(?<=`)[\w./-]+\/[\w.-]+\.(ts|mjs)(?=`)/g,
  );
  expect(named.length).toBeGreaterThan(15);
  expect(named.filter((path) => ![LIB, ROOT].some((folder) => existsSync(join(folder, path))))).toEqual([]);
});
