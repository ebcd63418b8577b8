import { setTimeout as sleep } from 'node:timers/promises';
import { contentsOf } from '../../manifests/workloads';
import { type Finding, nameIn, type Usage, usageIn } from '../../model';
import { isFalse } from '../../spark';
import { hasEnded } from '../../submitters';
import { failureOf, obstaclesOf } from './diagnose';
import { DriverLog } from './log';
import { applicationIdOf, driverStateOf, phaseOf, progressOf, type Snapshot, snapshotOf, uidOf } from './snapshot';
import { deleteRuns, type Run } from './start';

const POLL_SECONDS = 2;
/** Pods complain for a moment on their way up, and an operator takes a while over a submission. */
const graceSeconds = ({ id }: Finding) => (id === 'operator-not-ready' ? 90 : 10);
const FAILED_POLLS_BORNE = 15;

const say = (run: Run, text: string) => run.emit({ type: 'progress', text });

function report({ namespace, name, emit }: Run, found: readonly Finding[]): void {
  const findings = found.map((finding) => ({ ...finding, path: `${namespace}/${name}` }));
  if (findings.length > 0) emit({ type: 'findings', findings });
}

/** A cluster may be away for a moment during a run of hours. */
export async function patientSnapshot(run: Run, signal: AbortSignal): Promise<Snapshot> {
  for (let failures = 0; ; failures++) {
    try {
      return await snapshotOf(run);
    } catch (error) {
      if (failures >= FAILED_POLLS_BORNE || (error as { kind?: string }).kind === 'forbidden') throw error;
      await sleep(POLL_SECONDS * 1000, undefined, { signal });
    }
  }
}

/** Reports each obstacle once, when it has lasted. */
export class Obstacles {
  private since = new Map<string, number>();
  private readonly reported = new Set<string>();

  constructor(private readonly run: Run) {}

  /** Returns for how many seconds the oldest of those that were reported has stood, and -1 if none stands. */
  note(findings: readonly Finding[]): number {
    const now = Date.now() / 1000;
    const byKey = new Map(findings.map((finding) => [`${finding.id} ${finding.at}`, finding]));
    this.since = new Map([...byKey.keys()].map((key) => [key, this.since.get(key) ?? now]));
    let longest = -1;
    for (const [key, finding] of byKey) {
      const age = now - (this.since.get(key) ?? now);
      if (age < graceSeconds(finding)) continue;
      if (!this.reported.has(key)) report(this.run, [finding]);
      this.reported.add(key);
      longest = Math.max(longest, age);
    }
    return longest;
  }
}

/** Waits until a run's driver runs, and returns its pod's name. It throws if that is stuck for a minute. */
export async function untilDriverRuns(run: Run, signal: AbortSignal): Promise<string> {
  const obstacles = new Obstacles(run);
  for (let progress: string | undefined; ; await sleep(1000, undefined, { signal })) {
    const snapshot = await patientSnapshot(run, signal);
    const { state, driver } = snapshot;
    if (driver && driverStateOf(driver).running) return nameIn(driver);
    if (!state || hasEnded(state)) throw new Error(`${run.name} ended before it could be used.`);
    if (obstacles.note(obstaclesOf(snapshot, [])) > 60) throw new Error(`${run.name} cannot start.`);
    const now = progressOf(snapshot);
    if (now && now !== progress) say(run, now);
    progress = now;
  }
}

/** Follows a run to its end. `patience` is the seconds for which a driver may be stuck. */
export async function followRun(
  run: Run,
  patience: number,
  signal: AbortSignal,
): Promise<{ exitCode: number; applicationId?: string; usage?: Usage }> {
  const obstacles = new Obstacles(run);
  let attempt: { driver: Snapshot['driver']; log: DriverLog; applicationId?: string; hasRun?: boolean } | undefined;
  let progress: string | undefined;

  for (; ; await sleep(POLL_SECONDS * 1000, undefined, { signal })) {
    const snapshot = await patientSnapshot(run, signal);
    const { state, driver } = snapshot;
    if (driver && uidOf(driver) !== uidOf(attempt?.driver)) {
      if (attempt) say(run, 'that attempt failed, and the next one starts');
      attempt = { driver, log: new DriverLog(run, nameIn(driver), signal) };
    }
    // An operator may remove a driver as soon as it ends, so the last sight of it is kept.
    if (attempt && driver)
      Object.assign(attempt, { driver, applicationId: applicationIdOf(snapshot) ?? attempt.applicationId });
    // Kubeflow gives the next attempt's pod the same name, so a log is asked for only while its own pod is in sight.
    const { running, terminated } = driverStateOf(driver);
    if (attempt && (running ?? terminated)) {
      const { conf } = contentsOf(run.job);
      if (running && !attempt.hasRun && !isFalse(conf['spark.ui.enabled']))
        run.emit({ type: 'ui', pod: nameIn(driver ?? {}), port: conf['spark.ui.port'] ?? '4040' });
      attempt.hasRun = true;
      void attempt.log.follow();
    }

    if (!state || hasEnded(state)) {
      // A driver that never ran has no log, and no page in the history server.
      if (attempt?.hasRun) await attempt.log.finish();
      const applicationId = attempt?.hasRun ? (attempt.applicationId ?? attempt.log.applicationId) : undefined;
      const succeeded = state ? state.phase === 'succeeded' : driverStateOf(attempt?.driver).terminated?.exitCode === 0;
      const usage = usageIn(attempt?.log.lines ?? []);
      if (succeeded) return { exitCode: 0, applicationId, usage };
      const { exitCode = 1, findings } = await failureOf(
        run,
        { ...snapshot, driver: attempt?.driver },
        attempt?.log.lines ?? [],
      );
      report(run, findings);
      return { exitCode, applicationId, usage };
    }

    const now = progressOf(snapshot);
    if (now && now !== progress) say(run, now);
    progress = now;
    const stuckFor = obstacles.note(obstaclesOf(snapshot, attempt?.log.lines ?? []));
    // A driver that runs may have written, and may yet get its executors, so only the user ends it.
    if (stuckFor >= patience && phaseOf(driver) !== 'Running') {
      await deleteRuns(run, [run.name]);
      say(run, `its driver was stuck for ${Math.round(stuckFor)} seconds, so the run is deleted`);
      return { exitCode: 1 };
    }
  }
}
