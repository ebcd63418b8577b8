// A user's own project outside the checkout, made as the tutorial says.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { outsideNpm, ROOT, run } from './cluster';
import { scratch } from './synth';

/** Where npm gets the package. From git it installs the last commit. */
export async function sourceOf(from) {
  if (from === 'git') return `git+${pathToFileURL(ROOT).href}`;
  const folder = scratch();
  await run('npm', ['pack', '--ignore-scripts', '--pack-destination', folder], { env: outsideNpm });
  return join(folder, readdirSync(folder)[0]);
}

/** An empty folder, and a function that types commands in the project there, with kubectl on the site's namespace. */
export async function shellFor(site, variables = {}) {
  const home = scratch();
  const env = {
    ...(await site.environment()),
    ...variables,
    PULUMI_BACKEND_URL: `file://${home}`,
    npm_config_yes: 'true',
  };
  const type = (commands, cwd = join(home, 'my-lake')) => run('bash', ['-ec', `exec 2>&1\n${commands}`], { cwd, env });
  return { home, type };
}

/** A chart's text with the tests' mirror of Spark, if they have one. */
export function withMirror(text) {
  const mirror = process.env.TEST_SPARK_MIRROR;
  return text.replace("sparkVersion: '4.1.4',", mirror ? `$& sparkMirror: '${mirror}',` : '$&');
}

/** Edits a project's chart, and adds that mirror. */
export const editChart = (file, edit) => writeFileSync(file, withMirror(edit(readFileSync(file, 'utf8'))));
