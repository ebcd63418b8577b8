// Carries out one run, or many at a few a time.
import type { Usage } from '../../model';
import { followWorkflow } from '../workflow/follow';
import { followRun } from './follow';
import { type Run, startRun } from './start';

/** Follows a run of a job or a workflow to its end. */
export function follow(
  run: Run,
  patience: number,
  signal: AbortSignal,
): Promise<{ exitCode: number; applicationId?: string; usage?: Usage }> {
  return (run.kind.graph ? followWorkflow : followRun)(run, patience, signal);
}

/** How one run of a backfill stands. `running` is also one that could not be followed to its end. */
export interface Outcome {
  readonly run: Run;
  state: 'not started' | 'running' | 'succeeded' | 'failed';
  seconds?: number;
}

/** How a backfill goes, and who hears of it. */
export interface BackfillRequest {
  readonly parallel: number;
  readonly patience: number;
  onChange(outcome: Outcome, all: readonly Outcome[]): void;
}

/** Runs them in order, and goes on after one has failed. Once `signal` has ended, or one cannot be followed, it starts no more. */
export async function backfill(
  runs: readonly Run[],
  request: BackfillRequest,
  signal: AbortSignal,
): Promise<Outcome[]> {
  const all = runs.map((run): Outcome => ({ run, state: 'not started' }));
  const waiting = [...all];

  async function carryOut(outcome: Outcome): Promise<void> {
    const { run } = outcome;
    const start = Date.now();
    // Only the first start deletes old runs, so all of these are still there for `describe`.
    for (const text of await startRun(run, outcome !== all[0])) run.emit({ type: 'progress', text });
    request.onChange(Object.assign(outcome, { state: 'running' }), all);
    const { exitCode } = await follow(run, request.patience, signal);
    const seconds = Math.round((Date.now() - start) / 1000);
    request.onChange(Object.assign(outcome, { state: exitCode === 0 ? 'succeeded' : 'failed', seconds }), all);
  }

  async function work(): Promise<void> {
    for (let next; !signal.aborted && (next = waiting.shift());) {
      const outcome = next;
      await carryOut(outcome).catch(({ message: text }: Error) => {
        if (!signal.aborted) outcome.run.emit({ type: 'progress', text });
        if (outcome.state === 'running') waiting.length = 0;
      });
    }
  }

  await Promise.all(Array.from({ length: Math.min(request.parallel, runs.length) }, work));
  return all;
}
