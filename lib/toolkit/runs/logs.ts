// A run's logs: from its pods while they exist, and else from its record.
import { createInterface } from 'node:readline';
import { setTimeout as sleep } from 'node:timers/promises';
import { containerName, labelIn, nameIn } from '../../model';
import { untilDriverRuns } from '../run/follow';
import { DriverLog } from '../run/log';
import { driverStateOf, snapshotOf } from '../run/snapshot';
import type { RunEvent } from '../run/start';
import type { FoundRun } from './find';

/** Whether the driver's pod is there, with a container that has run. */
function hasOwnLog({ live }: FoundRun): boolean {
  const { running, terminated } = driverStateOf(live?.snapshot.driver);
  return Boolean(running ?? terminated?.startedAt);
}

/** The last lines of the driver's log. Undefined if there is none. It throws if that may not be read. */
export async function endOfLog(found: FoundRun, lines: number): Promise<readonly string[] | undefined> {
  const { listing, listed, live } = found;
  const fromRecord = async () => (await listed.records.at(-1)?.read())?.log.slice(-lines);
  if (!hasOwnLog(found)) return fromRecord();
  const flags = [`--namespace=${listing.namespace}`, `--container=${containerName('driver')}`, `--tail=${lines}`];
  const text = await listing.kubectl.run(['logs', nameIn(live?.snapshot.driver ?? {}), ...flags]);
  return text.trimEnd().split('\n');
}

/** Which log, and whether to wait for more of it. */
export interface LogRequest {
  readonly executor?: string;
  readonly follow?: boolean;
  onLine(line: string): void;
}

async function printPod(
  { listing }: FoundRun,
  pod: string,
  container: string,
  { follow, onLine }: LogRequest,
  signal: AbortSignal,
) {
  const flags = [`--namespace=${listing.namespace}`, `--container=${container}`, ...(follow ? ['--follow'] : [])];
  const { stdout, failure } = listing.kubectl.start(['logs', pod, ...flags], signal);
  for await (const line of createInterface({ input: stdout, crlfDelay: Infinity })) onLine(line);
  const error = await failure;
  if (error) throw error;
}

function executorOf({ listed, live }: FoundRun, id: string): string {
  const pods = new Map(live?.snapshot.executors.map((pod) => [labelIn(pod, 'spark-exec-id'), nameIn(pod)]));
  const others =
    pods.size > 0
      ? `It has ${[...pods.keys()].join(', ')}.`
      : "Spark deletes an executor's pod when it ends, and its log is not kept.";
  const pod = pods.get(id);
  if (!pod) throw new Error(`${listed.name} has no executor ${id}. ${others}`);
  return pod;
}

/** It connects again for as long as the driver runs, since Kubernetes drops a connection now and then. */
async function followDriver(
  { run: given }: NonNullable<FoundRun['live']>,
  { onLine }: LogRequest,
  signal: AbortSignal,
) {
  const run = { ...given, emit: (event: RunEvent) => (event.type === 'log' ? onLine(event.line) : given.emit(event)) };
  const log = new DriverLog(run, await untilDriverRuns(run, signal), signal);
  do await log.follow().then(() => sleep(1000, undefined, { signal }));
  while (driverStateOf((await snapshotOf(run)).driver).running);
  await log.finish();
}

/** Hands a log on, line by line. */
export async function readLog(found: FoundRun, request: LogRequest, signal: AbortSignal): Promise<void> {
  const { listing, listed, live } = found;
  if (request.executor)
    return printPod(found, executorOf(found, request.executor), containerName('executor'), request, signal);
  const isToCome = /queued|running/.test(listed.state) && !driverStateOf(live?.snapshot.driver).terminated;
  if (live && request.follow && isToCome) return followDriver(live, request, signal);
  if (hasOwnLog(found))
    return printPod(found, nameIn(live?.snapshot.driver ?? {}), containerName('driver'), request, signal);
  const record = await listed.records.at(-1)?.read();
  if (record) return record.log.forEach((line) => request.onLine(line));
  const doubts = listing.unknown.map((text) => `\nIt may be among ${text}`).join('');
  throw new Error(
    `${listed.name} has no log. \`spark-constructs describe ${listed.name}\` says how it stands.${doubts}`,
  );
}
