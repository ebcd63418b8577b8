// Synthesis beside bare cdk8s and Helm writing the same objects, and beside itself at ten times the size.
import assert from 'node:assert';
import { execFileSync } from 'node:child_process';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { loadAll } from 'js-yaml';
import { compare, printRatio, timed, work } from './measure';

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

/** A chart whose one template is our own text for a job, with a loop over the three things that differ. */
function helmChart(text: string): string[] {
  const documents = text.split('---\n');
  const [account, role, binding, policy, job] = documents;
  const names = documents
    .filter((document) => document.includes('kind: SparkApplication'))
    .map((document) => /name: (.*)/.exec(document)?.[1]);
  const body = [account, binding, policy, job]
    .join('---\n')
    .replaceAll(names[0] ?? '', '{{ .name }}')
    .replace('table-0', '{{ .table }}')
    .replace('"100"', '{{ .partitions | quote }}');
  const folder = join(work, 'chart');
  mkdirSync(join(folder, 'templates'), { recursive: true });
  writeFileSync(join(folder, 'Chart.yaml'), 'apiVersion: v2\nname: lake\nversion: 1.0.0\n');
  writeFileSync(
    join(folder, 'values.yaml'),
    JSON.stringify({ jobs: names.map((name, index) => ({ name, table: `table-${index}`, partitions: 100 + index })) }),
  );
  writeFileSync(join(folder, 'templates/jobs.yaml'), `${role}{{- range .Values.jobs }}\n---\n${body}{{- end }}\n`);
  return ['helm', 'template', folder];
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

// These two are close, and one run differs from the next by a tenth.
const command = helmChart(written('App'));
const { fast, helm } = compare({ fast: synth('FastApp', 1000, 1), helm: () => timed(command) }, 15);
assert.deepStrictEqual(asSet(written('FastApp')), asSet(written('App')));
assert.deepStrictEqual(
  asSet(execFileSync('helm', command.slice(1), { encoding: 'utf8', maxBuffer: 2 ** 30 })),
  asSet(written('App')),
);
printRatio('1000 jobs, FastApp / helm template', fast, helm);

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
