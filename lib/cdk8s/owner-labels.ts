import { existsSync, readFileSync } from 'node:fs';
import { relative, sep } from 'node:path';
import type { Chart } from 'cdk8s';
import { decodeText, defined, generatedName, MARKS, once, RESOLVES_TOKENS, type Strings } from '../model';
import { oneFor } from './synthesis';

/** The context key for a project's name, where no program's path goes into that. */
export const PROJECT_NAME = 'spark-constructs:project-name';

/** That of the npm package in the working directory. */
export const packageName = (): string | undefined =>
  existsSync('package.json') ? JSON.parse(decodeText(readFileSync('package.json'))).name : undefined;

/** Teams give their charts the same ids, and one npm package may hold several programs, so both tell projects apart. */
const projectName = once(() => {
  const name = packageName();
  const program = relative('', process.argv[1] ?? '').replaceAll(sep, '/');
  // A test runner is no program of the project's.
  const isOwn = !/^\.\.|node_modules/.test(program);
  return name ? generatedName(isOwn ? `${name}/${program.replace(/\.\w+$/, '')}` : name) : '';
});

/** The labels by which `plan` and `deploy` find a chart's objects in a cluster. Pulumi keeps track of its own. */
export const ownerLabelsOf = oneFor(({ node }: Chart): Strings => {
  if (node.tryGetContext(RESOLVES_TOKENS)) return {};
  const named: string | undefined = node.tryGetContext(PROJECT_NAME);
  return defined({
    [MARKS.chart]: generatedName(node.path),
    [MARKS.project]: (named ? generatedName(named) : projectName()) || undefined,
  });
});
