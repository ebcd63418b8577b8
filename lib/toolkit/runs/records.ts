// The attempts that drivers have recorded beside their event logs, read through a history server's pod.
import { LINE_END } from '../../model';
import type { Kubectl } from '../kubectl';

/** One attempt, as jvm/…/RunRecord.java names it. Times are in milliseconds. */
export interface Attempt {
  readonly job: string;
  readonly run: string;
  readonly startedAt: number;
  /** Undefined, as is `exitCode`, while it runs and if its pod was killed. */
  readonly endedAt?: number;
  readonly exitCode?: number;
  /** Its history server, as `MARKS.historyServer` has it. */
  readonly server: string;
  read(): Promise<AttemptRecord>;
}

/** What such a file holds. */
export interface AttemptRecord {
  readonly head: Readonly<Partial<Record<'image' | 'arguments' | 'application' | 'timeout' | 'reason', string>>>;
  readonly log: readonly string[];
}

const SECONDS = 30;

/** The parts of a server's mark. `own` is the namespace for one that names none. */
export function serverIn(mark: string, own: string) {
  const [namespace, name = '', port = ''] = mark.split(/[/:]/);
  return { namespace: namespace || own, target: `deployment/${name}`, port };
}

async function textAt(url: string): Promise<string> {
  const response = await fetch(url, { signal: AbortSignal.timeout(SECONDS * 1000), redirect: 'manual' });
  if (!response.headers.has('spark-constructs-runs'))
    throw new Error('it runs a prebuilt or older image, or has a filter of its own.');
  if (!response.ok) throw new Error(`it answered ${response.status}.`);
  return response.text();
}

function recordIn(text: string): AttemptRecord {
  const lines = text.trimEnd().split(LINE_END);
  const end = [...lines, ''].indexOf('');
  return {
    head: Object.fromEntries(lines.slice(0, end).map((line) => line.split(/=(.*)/, 2))),
    log: lines.slice(end + 1),
  };
}

/** The attempts in a namespace that a server has, oldest first. They can be read until `signal` ends. */
export async function attemptsOn(
  kubectl: Kubectl,
  server: string,
  namespace: string,
  signal: AbortSignal,
): Promise<Attempt[]> {
  const { target, port, namespace: ofServer } = serverIn(server, namespace);
  const { url } = await kubectl.forward(target, ofServer, port, signal);
  const folder = `${url}/spark-constructs/runs/${namespace}`;
  // An attempt's last file comes after its unfinished one, which may not have been deleted.
  const attempts = new Map<string, Attempt>();
  for (const path of (await textAt(folder)).split('\n').filter(Boolean).sort()) {
    const [job = '', run = '', start, end, code] = path.split(/[/@]/);
    const read = async () => recordIn(await textAt(`${folder}/${path}`));
    const outcome = end ? { endedAt: Number(end) * 1000, exitCode: Number(code) } : {};
    attempts.set(`${job}/${run}@${start}`, { job, run, startedAt: Number(start) * 1000, ...outcome, server, read });
  }
  return [...attempts.values()].sort((a, b) => a.startedAt - b.startedAt);
}
