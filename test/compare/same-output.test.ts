// For a change that must change nothing: this build beside that of COMPARE_WITH, through their public faces alone.
import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { join } from 'node:path';
import * as pulumi from '@pulumi/pulumi';
import { App, Chart } from 'cdk8s';
import { digest } from '../../lib/model';
import { ROOT, run } from '../support/cluster';
import { releaseAt } from '../support/releases';
import { EXAMPLES, scratch } from '../support/synth';
import { manifests } from './manifests';
import { program } from './programs';

const COUNT = Number(process.env.COMPARE_COUNT ?? 5000);
const seeds = Array.from({ length: COUNT }, (_, seed) => seed);
const builds = [];
beforeAll(async () => {
  const commit = process.env.COMPARE_WITH ?? 'HEAD';
  if (!(await run('git', ['diff', '--name-only', commit, '--', 'lib', 'assets', 'jvm'])))
    throw new Error(
      `The source is the same as at ${commit}, so a comparison would show nothing. Set COMPARE_WITH to another commit.`,
    );
  builds.push(await releaseAt(commit), join(ROOT, 'build'));
});

const outdir = join(scratch(), 'dist');
const filesIn = (folder) =>
  readdirSync(folder, { recursive: true })
    .filter((name) => statSync(join(folder, name)).isFile())
    .sort()
    .map((name) => [
      name,
      name.endsWith('.yaml') ? readFileSync(join(folder, name), 'utf8') : digest(readFileSync(join(folder, name)), 64),
    ]);

/** Every file, finding and answer of one program. A finding counts by its id and owner: its words and order are no promise. */
function outcome(build, define, fast) {
  const lib = jest.requireActual(build);
  const printed = [];
  const warn = jest.spyOn(console, 'warn').mockImplementation((text) => printed.push(text));
  rmSync(outdir, { recursive: true, force: true });
  const app = new (fast ? lib.FastApp : App)({ outdir });
  define(lib, new Chart(app, 'test', { namespace: 'spark' }));
  let written;
  try {
    app.synth();
    const answers = app.node
      .findAll()
      .map((made) => [made.node.path, made.url, made.serviceAccountName, made.explain?.()]);
    written = { files: filesIn(outdir), answers };
  } catch (error) {
    if (!error.message.includes('spark-constructs:\n')) throw error;
    printed.push(error.message);
  }
  warn.mockRestore();
  const blocks = [...printed.join('\n').matchAll(/^((?:error|warning) \[.*?\]) ([^\n]*)/gm)];
  const findings = blocks.flatMap(([, id, paths]) => paths.split(', ').map((path) => `${id} ${path}`));
  return { written, findings: [...new Set(findings)].sort() };
}

function summarize(what, outcomes) {
  const ids = new Set(outcomes.flatMap(({ findings }) => findings.map((text) => /\[(.*?)\]/.exec(text)[1])));
  const valid = outcomes.filter(({ written }) => written).length;
  console.log(
    `${outcomes.length} ${what}: ${valid} with no error, ${ids.size} kinds of finding\n${[...ids].sort().join(' ')}`,
  );
  expect(valid).toBeGreaterThan(outcomes.length / 10);
}

test.each(Object.keys(EXAMPLES))('the example %s', (name) => {
  const [before, after] = builds.map((build) => {
    let define;
    // The example is loaded afresh for each build, and must share all that it imports with this file.
    const shared = { 'spark-constructs': jest.requireActual(build), cdk8s: jest.requireActual('cdk8s') };
    for (const [module, exports] of Object.entries(shared)) jest.doMock(module, () => exports);
    jest.isolateModules(() => ({ define } = jest.requireActual(`../../examples/${name}/chart`)));
    return [false, true].map((fast) => outcome(build, (_, chart) => define(chart), fast));
  });
  expect(before[0].written.files.length).toBeGreaterThan(1);
  expect(after).toEqual(before);
});

test('random programs', () => {
  const outcomes = seeds.map((seed) => {
    const [before, after] = builds.map((build) => outcome(build, (lib, chart) => program(lib, chart, seed), seed % 2));
    expect({ seed, ...after }).toEqual({ seed, ...before });
    return { ...after, written: Boolean(after.written) };
  });
  summarize('programs', outcomes);
});

test("random programs with Outputs, under Pulumi's mocks", async () => {
  const deployed = async (build, seed) => {
    const { asString, SparkStack } = jest.requireActual(join(build, 'pulumi'));
    const [resources, made] = [{}, []];
    const newResource = ({ type, name, inputs }) => ({ id: name, state: (resources[`${type} ${name}`] = inputs) });
    await pulumi.runtime.setMocks({ newResource, call: () => ({}) });
    const define = (chart) => program(jest.requireActual(build), chart, seed, (text) => asString(pulumi.output(text)));
    try {
      new SparkStack('test', { namespace: 'spark', define }, { transformations: [(args) => void made.push(args)] });
    } catch (error) {
      return { refused: error.message.split('\n').sort() };
    }
    await Promise.all(made.map(({ resource }) => resource.urn.promise()));
    return resources;
  };
  // A late error would end the run, so these are programs that raise nothing with plain text.
  const isQuiet = (seed) => outcome(builds[0], (lib, chart) => program(lib, chart, seed), true).findings.length === 0;
  const quiet = seeds.slice(0, COUNT / 4).filter(isQuiet);
  const warn = jest.spyOn(console, 'warn').mockImplementation(() => undefined);
  for (const seed of quiet)
    expect([seed, await deployed(builds[1], seed)]).toEqual([seed, await deployed(builds[0], seed)]);
  warn.mockRestore();
  console.log(`${quiet.length} programs with Outputs`);
  expect(quiet.length).toBeGreaterThan(COUNT / 100);
});

test('`check` and `explain` on random manifests', () => {
  const folder = scratch(Object.fromEntries(seeds.map((seed) => [`${seed}.yaml`, manifests(seed)])));
  const [before, after] = builds.map((build) => {
    const cli = (...args) =>
      spawnSync('node', [join(build, 'cli/main.js'), ...args, folder], { encoding: 'utf8', maxBuffer: 2 ** 30 }).stdout;
    const { findings, ...rest } = JSON.parse(cli('check', '--json'));
    return {
      ...rest,
      findings: new Set(findings.map(({ why, fix, ...finding }) => JSON.stringify(finding))),
      count: findings.length,
      explained: digest(cli('explain')),
    };
  });
  const onlyIn = (one, other) => [...one.findings].filter((finding) => !other.findings.has(finding)).slice(0, 5);
  expect([onlyIn(after, before), onlyIn(before, after)]).toEqual([[], []]);
  expect({ ...after, findings: undefined }).toEqual({ ...before, findings: undefined, checked: COUNT });
  const ids = new Set([...after.findings].map((finding) => JSON.parse(finding).id));
  console.log(`${COUNT} manifests: ${after.count} findings of ${ids.size} kinds\n${[...ids].sort().join(' ')}`);
});
