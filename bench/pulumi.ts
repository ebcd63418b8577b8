// `pulumi preview` of 1,000 objects with the real engine, against the current cluster. The memory is the program's.
import { readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { loadAll } from 'js-yaml';
import { compare, printRatio, ROOT, timed, work } from './measure';

timed(['node', 'bench/synth-side.js', 'FastApp', work, '250', '1']);
const objects = join(work, 'objects.json');
writeFileSync(
  objects,
  JSON.stringify(
    loadAll(readFileSync(join(work, 'lake0.k8s.yaml'), 'utf8').replaceAll('namespace: spark', 'namespace: default')),
  ),
);
writeFileSync(join(work, 'Pulumi.yaml'), 'name: bench\nruntime: { name: nodejs, options: { typescript: false } }\n');
writeFileSync(join(work, 'package.json'), '{}');
writeFileSync(join(work, 'index.js'), `require(${JSON.stringify(join(ROOT, 'bench/pulumi-side.js'))});`);
symlinkSync(join(ROOT, 'node_modules'), join(work, 'node_modules'));

const pulumi = (...args: string[]) =>
  timed(['pulumi', ...args, '--stack', `bench-${process.pid}`, '--non-interactive'], work);
const preview = (side: string) => () => {
  writeFileSync(join(work, 'side.json'), JSON.stringify({ side, objects }));
  return pulumi('preview');
};

pulumi('stack', 'init');
try {
  const { ours, straight } = compare({ ours: preview('ours'), straight: preview('straight') }, 3);
  printRatio('1,000 objects, SparkStack / straight Pulumi', ours, straight);
} finally {
  pulumi('stack', 'rm', '--yes');
}
