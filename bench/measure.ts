// What the benchmarks share. Each side runs in a process of its own, and the sides take turns.
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

export const ROOT = join(__dirname, '..');
const RUNS = Number(process.env.RUNS ?? 5);

export const work = mkdtempSync(join(tmpdir(), 'spark-constructs-bench-'));
process.on('exit', () => rmSync(work, { recursive: true, force: true }));

export const median = (values: number[]) => values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)] ?? NaN;

interface Cost {
  seconds: number;
  /** The peak resident memory of the last Node process to end. */
  megabytes: number;
}

const probe = join(work, 'probe.js');
const peak = join(work, 'peak');
writeFileSync(
  probe,
  `process.on('exit', () => require('fs').writeFileSync(${JSON.stringify(peak)}, '' + process.resourceUsage().maxRSS));`,
);

/** Runs a command, which must end with one of the accepted codes. */
export function timed([program = '', ...args]: string[], cwd = ROOT, accepted = [0]): Cost {
  writeFileSync(peak, 'NaN');
  const start = performance.now();
  const env = { ...process.env, NODE_OPTIONS: `--require ${probe}` };
  const { status, stderr, stdout } = spawnSync(program, args, { cwd, env, encoding: 'utf8', maxBuffer: 2 ** 30 });
  if (!accepted.includes(status ?? -1))
    throw new Error(`${program} ${args.join(' ')}\n${stdout?.slice(-2000)}${stderr}`);
  return { seconds: (performance.now() - start) / 1000, megabytes: (Number(readFileSync(peak, 'utf8')) * 1024) / 1e6 };
}

/** The median cost of each side. */
export function compare<Side extends string>(sides: Record<Side, () => Cost>, runs = RUNS): Record<Side, Cost> {
  const entries = Object.entries<() => Cost>(sides);
  const rounds = Array.from({ length: runs }, () => entries.map(([, run]) => run()));
  const middle = (index: number, field: keyof Cost) => median(rounds.map((round) => round[index]?.[field] ?? NaN));
  const costs = entries.map(([name], index) => [
    name,
    { seconds: middle(index, 'seconds'), megabytes: middle(index, 'megabytes') },
  ]);
  return Object.fromEntries(costs) as Record<Side, Cost>;
}

/** Prints two costs with their ratios. */
export function printRatio(what: string, ours: Cost, theirs: Cost): void {
  const part = (field: keyof Cost, unit: string, digits: number) =>
    `${ours[field].toFixed(digits)} ${unit} / ${theirs[field].toFixed(digits)} ${unit} = ${(ours[field] / theirs[field]).toFixed(2)}`;
  console.log(
    `${what}: ${part('seconds', 's', 2)}${Number.isNaN(theirs.megabytes) ? '' : `, ${part('megabytes', 'MB', 0)}`}`,
  );
}
