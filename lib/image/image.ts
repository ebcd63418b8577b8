import type { ImageContents } from '../model/plan';
import type { ImageTraits, Needs } from '../model/workload';

/** What a `SparkImage` stands for: an image that is built, an application on top of another, or one made elsewhere. */
export interface Image {
  readonly traits: ImageTraits;
  /** Where it is pushed, if it is built here. */
  readonly repository?: string;
  /** Adds what a workload needs, where that can be done. */
  require(needs: Partial<Needs>): void;
  /** Says that the user has read its reference, which must then not change. */
  markRead(): void;
  /** What is known to be in it. */
  contents(): ImageContents;
  /** Its full name as it stands now. */
  reference(): string;
}

/** The uid of Spark's user, in the official images and in ours. */
export const SPARK_USER = 185;
