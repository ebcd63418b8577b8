import type { Duration } from 'cdk8s';

/** When a job runs, and runs again. */
export interface RunPolicy {
  /**
   * How often a run that fails, or whose driver is evicted, is started again. Give a streaming job `'always'`.
   * @default 0
   */
  readonly retries?: number | 'always';
  /**
   * How long each attempt may take, before it is ended as failed. A job with `retries: 'always'` takes no shared one.
   * @default no bound
   */
  readonly timeout?: Duration | string;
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
  readonly cleanUpAfter?: Duration | string;
  /**
   * The time zone of the schedule, as `Europe/Paris`.
   * @default the controller's, usually UTC
   */
  readonly timeZone?: string;
  /**
   * What happens when a run is due, or `spark-constructs run` asks for one, and the last has not ended.
   * @default 'Forbid', since two runs would write to one place
   */
  readonly concurrencyPolicy?: 'Forbid' | 'Allow' | 'Replace';
  /**
   * How many successful runs of a schedule, or of `spark-constructs run`, are kept.
   * @default 3
   */
  readonly successfulRunHistoryLimit?: number;
  /**
   * How many failed runs of a schedule, or of `spark-constructs run`, are kept.
   * @default 3
   */
  readonly failedRunHistoryLimit?: number;
}

/** What a job runs. */
export interface Program {
  /** The jar or Python file: a path in the image, or a URI on a store. */
  readonly mainApplicationFile: string;
  /** The class to run from a jar. */
  readonly mainClass?: string;
  /**
   * The language.
   * @default 'Python' for a `.py` file, and else 'Scala'
   */
  readonly type?: 'Scala' | 'Java' | 'Python';
  /** The program's arguments, which arrive as typed. */
  readonly arguments?: readonly string[];
  /**
   * The name of its objects: at most 63 characters, or 43 with a schedule.
   * @default made from the construct's path
   */
  readonly name?: string;
  /**
   * When to run, as cron text.
   * @default once, when it is applied
   */
  readonly schedule?: string;
  /**
   * Applying it runs nothing. `spark-constructs run` starts it, as does an orchestrator from the template that synth writes.
   * @default false
   */
  readonly onDemand?: boolean;
}
