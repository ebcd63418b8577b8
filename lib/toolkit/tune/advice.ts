// One piece of advice, and the runs that it comes from.
import type { Strings, Usage } from '../../model';

/** A new value for one prop. */
export interface Advice {
  /** The prop's path. */
  readonly prop: readonly string[];
  /** The Spark key that it stands for, if it is one. */
  readonly key?: string;
  readonly from: unknown;
  readonly to: unknown;
  readonly evidence: string;
  readonly effect: string;
}

/** One of a job's recent runs. */
export interface PastRun {
  readonly name: string;
  readonly hasSucceeded: boolean;
  readonly conf: Strings;
  readonly usage?: Usage;
  /** The prop for lack of which it, or one of its executors, ran out of memory. */
  readonly shortOf?: string;
}

/** The highest value among some runs. */
export const most = (runs: readonly Usage[], of: (usage: Usage) => number | undefined) =>
  Math.max(0, ...runs.map((usage) => of(usage) ?? 0));
