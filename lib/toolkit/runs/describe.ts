// All that is known of one run, with the reason if it has failed or is stuck.
import { contentsOf, submissionOf } from '../../manifests/workloads';
import { annotationIn, fill, type Finding, MARKS, usageIn } from '../../model';
import type { Step } from '../../submitters';
import { commandsIn } from '../import/sources/shell';
import { failureOf, failureOfRecord, obstaclesOf, whyNeverStarted } from '../run/diagnose';
import { valuesOfRun } from '../run/parameters';
import { applicationIdOf } from '../run/snapshot';
import { summaryOf } from '../tune/summary';
import { failuresOfArgo } from '../workflow/follow';
import { type FoundRun, lookAt } from './find';
import type { ListedRun } from './list';
import { endOfLog } from './logs';
import type { AttemptRecord } from './records';

/** A run as `--format json` gives it. */
export function factsOf({ job, name, state, startedAt, endedAt, attempts }: ListedRun) {
  const end = endedAt ?? (/queued|running/.test(state) ? Date.now() : undefined);
  const [started, ended] = [startedAt, endedAt].map((time) => (time ? new Date(time).toISOString() : undefined));
  return {
    job,
    name,
    state,
    startedAt: started,
    endedAt: ended,
    seconds: end && Math.round((end - startedAt) / 1000),
    attempts,
  };
}

interface Reasons {
  readonly exitCode?: number;
  readonly findings: Finding[];
  readonly steps?: (Step & { run?: string })[];
}

async function reasonsOf(
  { listed, live }: FoundRun,
  log: readonly string[] | undefined,
  record: AttemptRecord | undefined,
): Promise<Reasons> {
  const attempt = listed.records.at(-1);
  if (listed.state === 'succeeded') return { exitCode: 0, findings: [] };
  if (listed.state !== 'failed') return { findings: live ? obstaclesOf(live.snapshot, log ?? []) : [] };
  // A Job's deadline deletes its pods, and so does the Apache operator.
  const isPodGone = !live?.snapshot.driver && live?.snapshot.state?.reason !== 'DeadlineExceeded';
  if (attempt && record && isPodGone) return { exitCode: attempt.exitCode, findings: failureOfRecord(attempt, record) };
  if (!live) return { findings: [] };
  const { exitCode, findings } = await failureOf(live.run, live.snapshot, log ?? []);
  return { exitCode, findings: [...(log ? [] : await whyNeverStarted(live.run)), ...findings] };
}

/** The id of a run's application, with what tells where its page is. */
export function historyOf(
  { listing, listed, live }: FoundRun,
  record: AttemptRecord | undefined,
  log: readonly string[] = [],
) {
  const inLog = /\bspark-[0-9a-f]{32}\b/.exec(log.join('\n'))?.[0];
  // Spark labels a driver that never got to write an event log.
  const ofPods = live && log.length > 0 ? applicationIdOf(live.snapshot) : undefined;
  const applicationId = record ? record.head.application : (ofPods ?? inLog);
  const server = listed.records.at(-1)?.server ?? (live && annotationIn(live.run.job.driver, MARKS.historyServer));
  const url = server && listing.addresses.get(server.replace(/^\//, `${listing.namespace}/`));
  return { applicationId, server, page: applicationId && url ? `${url}/history/${applicationId}/jobs/` : undefined };
}

/** A workflow's steps with their runs, and why each has failed or is stuck. */
async function stepsOf({ listing, listed, live }: FoundRun): Promise<Reasons> {
  const [steps, findings, explained]: [Reasons['steps'] & {}, Finding[], string[]] = [[], [], []];
  for (const step of live?.snapshot.steps ?? []) {
    const own = listing.runs.find(({ job, stepOf }) => job === step.job && stepOf === listed.name);
    steps.push({ job: step.job, state: step.state, run: own?.name });
    if (own && own.state !== 'succeeded') findings.push(...(await describeRun(await lookAt(listing, own))).findings);
    if (own?.state === 'failed') explained.push(step.job);
  }
  if (live)
    findings.push(
      ...(listed.state === 'failed' ? failuresOfArgo(live.snapshot, explained) : obstaclesOf(live.snapshot, [])),
    );
  return { steps, findings };
}

/** Describes a run. */
export async function describeRun(found: FoundRun) {
  const { listing, listed, live } = found;
  const unknown = [...listing.unknown];
  const unread = (what: string) => (error: Error) => void unknown.push(`${what}: ${error.message}`);
  const record = await listed.records.at(-1)?.read().catch(unread("the run's record"));
  const log = await endOfLog(found, 3000).catch(unread("the driver's log"));
  const { exitCode, findings, steps } = await (listed.kind?.graph ? stepsOf(found) : reasonsOf(found, log, record));
  const parameters = live && valuesOfRun(live.run.job);
  // A driver that was killed has printed none, and its record has the last that it wrote.
  const usage = usageIn(log ?? []) ?? usageIn(record?.log ?? []);
  const { applicationId, page } = historyOf(found, record, log);
  return {
    ...factsOf(listed),
    namespace: listing.namespace,
    exitCode,
    image: live ? contentsOf(live.run.job).image : record?.head.image,
    parameters,
    steps,
    arguments: live
      ? submissionOf(live.run.job).arguments.map((text) => fill(text, parameters ?? {}))
      : (commandsIn(record?.head.arguments ?? '')[0]?.words ?? []),
    exitCodes: listed.records.map((attempt) => attempt.exitCode ?? null),
    applicationId,
    history: page,
    schedule: listing.jobs.get(listed.job),
    usage,
    summary: summaryOf(usage),
    findings: findings.map((finding) => ({ path: `${listing.namespace}/${listed.name}`, ...finding })),
    unknown,
  };
}
