import type { ImageContents, ImageTraits, Needs } from '../model';
import type { BuildSettings } from './props';

/** The part of an image that is built from Spark's archive, and so can gain what workloads need. */
export interface Growing {
  require(needs: Partial<Needs>): void;
  /** Whether the user has read a reference that depends on it, which must then not change. */
  wasRead: boolean;
}

/** What a `SparkImage` stands for: an image that is built, an application on top of another, or a prebuilt one. */
export interface Image {
  readonly traits: ImageTraits;
  /** Where it is pushed, if it is built here. */
  readonly repository?: string;
  /** What an application on top takes over, if it is built here. */
  readonly settings?: BuildSettings;
  readonly root?: Growing;
  /** The image under all its applications, if it has any. */
  readonly bare?: Image;
  /** The files of its applications, by their path in a context. */
  readonly names?: readonly string[];
  /** What is known to be in it. */
  contents(): ImageContents;
  /** Its full name as it stands now. For one that is built here, this is its whole build context. */
  current(): { readonly reference: string; readonly parts?: string };
}

/** The uid of Spark's user, in the official images and in ours. */
export const SPARK_USER = 185;
