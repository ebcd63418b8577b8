import type { Sources } from '../sources';
import type { Listing } from './files';

/** A tool that builds jars from a project's folder. `BUILD_TOOLS` lists them. */
export interface BuildTool {
  /** The prop that names the folder. */
  readonly prop: 'mavenProject';
  /** The project's folder in the build context, and the name of its stage. */
  readonly folder: string;
  /** Adds the project's files to the build context. */
  list(listing: Listing, given: string): void;
  /** The lines of a Dockerfile stage that starts from `image`, and leaves the jars in `/jars`. */
  stage(image: string, sources: Sources): (string | false)[];
}
