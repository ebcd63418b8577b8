import * as fs from 'node:fs';
import * as path from 'node:path';
import { type Strings, unique, urlsIn } from '../../model';
import type { ContextFiles } from '../context';
import type { BaseImages } from '../props';
import type { Sources } from '../sources';
import type { Listing } from './files';

/** What a tool's stage is made from. */
export interface Stage extends BaseImages {
  readonly maven: string;
  readonly java: number;
  readonly files: ContextFiles;
  readonly sources: Sources;
}

/** A tool that builds jars from a project's folder. `BUILD_TOOLS` lists them. */
export interface BuildTool {
  /** The prop that names the folder. */
  readonly prop: 'mavenProject' | 'sbtProject' | 'gradleProject';
  /** The project's folder in the build context, and the name of its stage. */
  readonly folder: string;
  /** The folder in the context for the files that define the build. They alone decide what is downloaded. */
  readonly definitionFolder: string;
  /** Those files, by their path in the project. */
  readonly definition: RegExp;
  /** The project has one of these at its top. */
  readonly markers: readonly string[];
  /** Whether an entry of a folder is what the tool has left there. */
  isOutput(entry: string, beside: string[]): boolean;
  /** Our own files that its stage copies. */
  assets?(): Strings;
  /** The lines of a Dockerfile stage that leaves the jars in `/jars`. */
  stage(from: Stage): (string | false)[];
}

/** The last lines of such a stage. `jars` is a regular expression of `find` for their paths under /project. */
export function collectJars(jars: string): string[] {
  return [
    'WORKDIR /jars',
    `RUN find /project -regex '${jars}' ! -name 'original-*' ! -regex '.*-\\(sources\\|javadoc\\|tests\\)[.]jar' \\
    -exec install -m 644 -t /jars {} +`,
  ];
}

/** How the three tools name a Scala release: in an artifact, a setting, a variable or a property. */
const SCALA =
  /(?:spark-(?:core|sql)_|scala-library:|\bscala(?:\d*|Version|BinaryVersion) *:?= *["']|<scala\.(?:binary\.|compat\.)?version>)(2\.1[1-3])\b/g;

/** Adds a project's files to a build context. */
export function listProject(listing: Listing, tool: BuildTool, given: string): void {
  const { prop: at, folder, markers } = tool;
  listing.reading(at, given, () => {
    if (!fs.readdirSync(given).some((name) => markers.includes(name)))
      throw new Error(`it has no ${markers.join(' or ')}`);
    listing.add(at, given, folder, tool.isOutput);
  });
  const texts: string[] = [];
  for (const [name, source] of Object.entries(listing.copied)) {
    const inProject = name.slice(folder.length + 1);
    if (!name.startsWith(`${folder}/`) || !tool.definition.test(inProject)) continue;
    listing.copied[`${tool.definitionFolder}/${inProject}`] = source;
    texts.push(fs.readFileSync(source, 'utf8'));
  }
  const text = texts.join('\n');
  // Java that was compiled against Spark for one Scala runs on any.
  const hasScala = Object.keys(listing.copied).some((name) => name.startsWith(`${folder}/`) && name.endsWith('.scala'));
  const scalas = hasScala ? unique([...text.matchAll(SCALA)].map(([, scala = '']) => scala)) : [];
  listing.files.push({ at, path: path.relative(process.cwd(), given), urls: urlsIn(text), scalas });
}
