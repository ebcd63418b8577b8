// The command line, as built.
import { spawn } from 'node:child_process';
import { chmodSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT } from './cluster';
import { scratch } from './synth';

/** Starts it. `ended` gives its exit code and output, and `seen` has the output so far. */
export function startCli(args, options = {}) {
  const child = spawn(process.execPath, [join(ROOT, 'build/cli/main.js'), ...args], { env: process.env, ...options });
  const seen = { stdout: '', stderr: '' };
  for (const stream of ['stdout', 'stderr'])
    child[stream].setEncoding('utf8').on('data', (text) => (seen[stream] += text));
  const ended = new Promise((resolve) => child.on('close', (status) => resolve({ status, ...seen })));
  return { child, seen, ended };
}

export const cli = (args, options = {}) => startCli(args, options).ended;

/** The findings in its text, each as its id, place and fix. */
export const findingsIn = (text) =>
  [...text.matchAll(/^(?:error|warning) \[(.*?)\].*\n {2}(.*)\n {2}why: (.*)\n {2}fix: (.*)/gm)].map(
    ([, id, at, why, fix]) => ({ id, at, why, fix }),
  );

/** What `plan` says: the exit code, each workload's effect and causes, and each finding as text. */
export async function plan(args, options = {}) {
  const { status, stdout, stderr } = await cli(['plan', '--json', ...args], options);
  if (!stdout) throw new Error(stderr);
  const { changes, findings, unknown } = JSON.parse(stdout);
  const byName = (pick) => Object.fromEntries(changes.map((change) => [change.name, pick(change)]));
  return {
    status,
    effects: byName(({ effect }) => effect),
    causes: byName(({ causes }) => causes),
    findings: findings.map(({ severity, id, path }) => `${severity} ${id} ${path.split('/').at(-1)}`).sort(),
    details: findings,
    unknown,
    stdout,
  };
}

/** Options under which the only program on the PATH is kubectl.cjs, with these answers. */
export function withKubectl(answers) {
  const kubectl = `#!${process.execPath}\nrequire(${JSON.stringify(join(__dirname, 'kubectl.cjs'))});`;
  const folder = scratch({ kubectl, 'answers.json': JSON.stringify(answers), 'changes.jsonl': '' });
  chmodSync(join(folder, 'kubectl'), 0o755);
  const changes = () =>
    readFileSync(join(folder, 'changes.jsonl'), 'utf8')
      .split('\n')
      .filter(Boolean)
      .map((line) => JSON.parse(line));
  return { env: { PATH: folder, FAKE_CLUSTER: folder }, changes };
}
