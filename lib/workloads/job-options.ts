import type { Duration } from 'cdk8s';
import { duration, flag, instance, oneOf, scalar, type Shapes, text, textThat, whole } from '../core/shape';
import { Submitter } from './submitter';

/** How a job is run. */
export interface RunOptions {
  /**
   * What starts the driver.
   * @default Submitter.kubeflow()
   */
  readonly submitter?: Submitter;
  /**
   * How often a run that fails is started again.
   * @default 0
   */
  readonly retries?: number;
  /**
   * Holds the job, or the runs of its schedule, back.
   * @default false
   */
  readonly suspend?: boolean;
  /** Change it to run a finished job again. Lower-case letters, digits and "-". */
  readonly runId?: string;
  /**
   * How long after its end a run's pods are removed.
   * @default they stay with the job, or until a history limit drops the run
   */
  readonly cleanUpAfter?: Duration;
  /**
   * The time zone of the schedule, as `Europe/Paris`.
   * @default the controller's, usually UTC
   */
  readonly timeZone?: string;
  /**
   * What happens when a run is due and the last has not ended.
   * @default 'Forbid', since two runs would write to one place
   */
  readonly concurrencyPolicy?: 'Forbid' | 'Allow' | 'Replace';
  /**
   * How many successful runs of a schedule are kept.
   * @default 3
   */
  readonly successfulRunHistoryLimit?: number;
  /**
   * How many failed runs of a schedule are kept.
   * @default 3
   */
  readonly failedRunHistoryLimit?: number;
}

/** The props that mean nothing without a schedule. */
export const OF_SCHEDULES = [
  'timeZone',
  'concurrencyPolicy',
  'successfulRunHistoryLimit',
  'failedRunHistoryLimit',
] as const;

const runId = textThat('at most 20 lower-case letters, digits and "-"', "'2026-01-31'", /^([-a-z0-9]{0,19})[a-z0-9]$/);

/** The shapes of `RunOptions`. */
export const runOptions: Shapes<RunOptions> = {
  submitter: instance(Submitter, 'Submitter.sparkSubmit()'),
  retries: whole(0),
  suspend: flag,
  runId: (value, ...rest) => runId(typeof value === 'number' ? scalar(value, ...rest) : value, ...rest),
  cleanUpAfter: duration,
  timeZone: text,
  concurrencyPolicy: oneOf('Forbid', 'Allow', 'Replace'),
  successfulRunHistoryLimit: whole(0),
  failedRunHistoryLimit: whole(0),
};
