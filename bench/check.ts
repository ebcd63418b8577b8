// `spark-constructs check` on 1,000 and 10,000 manifests: our own, which are long, and every tenth with a mistake.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { compare, printRatio, ROOT, timed, work } from './measure';

timed(['node', 'bench/synth-side.js', 'FastApp', work, '10000', '1']);
const manifests = readFileSync(join(work, 'lake0.k8s.yaml'), 'utf8')
  .split('---\n')
  .filter((text) => text.includes('kind: SparkApplication'))
  .map((text, index) => (index % 10 ? text : text.replace('shuffle.partitions', 'shuffle.partition')));

function check(count: number, layout: 'one file' | 'a file each') {
  const folder = join(work, `${count} ${layout}`);
  mkdirSync(folder);
  const files = layout === 'one file' ? [manifests.slice(0, count).join('---\n')] : manifests.slice(0, count);
  files.forEach((text, index) => writeFileSync(join(folder, `${index}.yaml`), text));
  return () => timed(['node', 'build/cli/main.js', 'check', folder], ROOT, [1]);
}

console.log(`Each manifest has ${manifests[0]?.split('\n').length} lines.`);
for (const layout of ['one file', 'a file each'] as const) {
  const { more, fewer } = compare({ more: check(10_000, layout), fewer: check(1000, layout) }, 3);
  printRatio(`${layout}, 10,000 manifests / 1,000`, more, fewer);
}
