// The library's own jar, which each image's build compiles against that image's jars.
import { packageFile, packageFilesIn, type Strings } from '../model';

/** Its sources without their tests, by their path in a build context. */
export function ownSources(): Strings {
  const scripts = ['jvm/collect-jars.sh', 'jvm/compile.sh'].map((path) => [path, packageFile(path)]);
  return { ...Object.fromEntries(scripts), ...packageFilesIn('jvm/src/main'), ...packageFilesIn('jvm/src/sdk1') };
}

/** The instructions that compile it into /out, against the jars in these folders. */
export function compileOwnJar(...folders: string[]): string {
  return `COPY jvm /build/jvm\nRUN sh /build/jvm/compile.sh /out/spark-constructs.jar ${folders.join(' ')}`;
}
