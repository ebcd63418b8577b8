// The library's own jar, which each image's build compiles against that image's jars.
import { asset, assetsIn, type Connector, type Runtime, type Strings } from '../model';

/** Its sources, by their path in a build context. */
export function ownSources(runtime: Runtime, connectors: readonly Connector[]): Strings {
  if (runtime.catalogVariables || !connectors.includes('iceberg')) return assetsIn('jvm');
  return { ...assetsIn('jvm'), 'jvm/sparkconstructs/iceberg/JdbcCatalog.java': asset('iceberg/JdbcCatalog.java') };
}

/** The instructions that compile it into /out, against the jars in these folders. */
export function compileOwnJar(...folders: string[]): string {
  return `COPY jvm /build/jvm\nRUN sh /build/jvm/compile.sh ${folders.join(' ')}`;
}
