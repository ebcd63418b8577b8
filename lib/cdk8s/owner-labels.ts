import { existsSync, readFileSync } from 'node:fs';
import { relative, sep } from 'node:path';
import type { Chart } from 'cdk8s';
import { decodeText, defined, generatedName, MARKS, once, RESOLVES_TOKENS, type Strings } from '../model';
import { oneFor } from './synthesis';

/** Teams give their charts the same ids, and one npm package may hold several programs, so both tell projects apart. */
const projectName = once(() => {
  const { name } = existsSync('package.json') ? JSON.parse(decodeText(readFileSync('package.json'))) : { name: '' };
  const program = relative('', process.argv[1] ?? '').replaceAll(sep, '/');
  // A test runner is no program of the project's.
  const isOwn = !/^\.\.|node_modules/.test(program);
  return name ? generatedName(isOwn ? `${name}/${program.replace(/\.\w+$/, '')}` : name) : '';
});

/** The labels by which `plan` and `deploy` find a chart's objects in a cluster. Pulumi keeps track of its own. */
export const ownerLabelsOf = oneFor(({ node }: Chart): Strings => {
  if (node.tryGetContext(RESOLVES_TOKENS)) return {};
  return defined({ [MARKS.chart]: generatedName(node.path), [MARKS.project]: projectName() || undefined });
});
