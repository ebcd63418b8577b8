import type { JobOptions, QueueTraits, SubmitterTraits } from '../model';
import type { Renderer } from '../render/renderer';

/** Adds what a queue needs to a submitter's renderer. */
export type QueueRenderer = (
  base: Renderer<JobOptions>,
  queue: string,
  submitter: SubmitterTraits,
) => Renderer<JobOptions>;

/** One batch scheduler. */
export interface QueueModule {
  readonly traits: QueueTraits;
  readonly wrap: QueueRenderer;
}
