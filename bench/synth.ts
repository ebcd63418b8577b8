// Synthesis beside bare cdk8s writing the same objects, and beside itself at ten times the size. With the
// argument small, it stops before that.
import assert from 'node:assert';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { dump, loadAll } from 'js-yaml';
import { sparkFile } from './jobs';
import { compare, printRatio, ROOT, timed, work } from './measure';

const synth =
  (kind: string, ...args: (string | number)[]) =>
  () =>
    timed(['node', 'bench/synth-side.js', kind, join(work, kind), ...args.map(String)]);
const written = (kind: string, chart = 0) => readFileSync(join(work, kind, `lake${chart}.k8s.yaml`), 'utf8');

/** Bare cdk8s, writing the objects that the library makes for these jobs. */
function bareSynth(jobs: number, charts: number) {
  synth('FastApp', jobs, charts)();
  const file = join(work, `objects-${jobs}-${charts}.json`);
  writeFileSync(file, JSON.stringify(Array.from({ length: charts }, (_, chart) => loadAll(written('FastApp', chart)))));
  return synth('bare', file);
}

const asSet = (text: string) =>
  loadAll(text)
    .map((object) => JSON.stringify(object))
    .sort();

for (const jobs of [100, 1000]) {
  const { ours, bare } = compare({ ours: synth('App', jobs, 1), bare: bareSynth(jobs, 1) });
  assert.deepStrictEqual(asSet(written('bare')), asSet(written('App')));
  printRatio(`${jobs} jobs, stock App / bare cdk8s`, ours, bare);
}

writeFileSync(join(work, 'spark.yaml'), dump(sparkFile(1000)));
const inYaml = () => timed(['node', join(ROOT, 'build/include/main.js')], work);
const { yaml, code } = compare({ yaml: inYaml, code: synth('App', 1000, 1) });
assert.equal(loadAll(readFileSync(join(work, 'dist/spark.k8s.yaml'), 'utf8')).length, loadAll(written('App')).length);
printRatio('1000 jobs, spark.yaml / TypeScript', yaml, code);

if (process.argv[2] === 'small') process.exit();

for (const kind of ['FastApp', 'App']) {
  for (const [shape, perChart] of [
    ['one chart', Infinity],
    ['charts of ten', 10],
  ] as const) {
    const side = (jobs: number) => synth(kind, jobs, Math.max(1, jobs / perChart));
    const { more, fewer } = compare({ more: side(10_000), fewer: side(1000) }, 3);
    printRatio(`${kind}, ${shape}, 10000 jobs / 1000`, more, fewer);
  }
}

// cdk8s's own App walks the whole tree once for each chart. This shows what that costs without the library.
const { more, fewer } = compare({ more: bareSynth(10_000, 1000), fewer: bareSynth(1000, 100) }, 3);
printRatio('bare cdk8s, charts of ten, 10000 jobs / 1000', more, fewer);
