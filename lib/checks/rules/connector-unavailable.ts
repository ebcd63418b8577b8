import type { Connector, Runtime } from '../../model';
import {
  ICEBERG_WITH_NEWER_SDK,
  isBefore,
  newestMinorFor,
  OLDEST_COMET,
  releaseOf,
  runtimeOf,
  SPARK_MINORS,
} from '../../spark';
import { USE_SWIFT_AS_S3 } from '../advice';
import { rule } from '../rule';

/** What to do where a runtime cannot have a connector. `built` says that the library would have to find its jars. */
function fixFor(name: Connector, runtime: Runtime, built: boolean): string | undefined {
  const { swift, comet, awsSdk, formats } = runtime;
  if (name === 'swift' && !swift) return USE_SWIFT_AS_S3;
  if ((name === 'iceberg' || name === 'delta') && !releaseOf(name, runtime))
    return `Use Spark ${newestMinorFor(name)}. Once there is a release, set the image's ${name}Version.`;
  if (name === 'iceberg-aws' && built && awsSdk === 2 && !isBefore(formats?.iceberg ?? '0', ICEBERG_WITH_NEWER_SDK))
    return `Use an Iceberg before ${ICEBERG_WITH_NEWER_SDK}. Later ones need a newer AWS SDK than S3A has.`;
  if (name !== 'comet') return undefined;
  if (comet) return isBefore(comet, OLDEST_COMET) ? `Use Comet ${OLDEST_COMET} or later.` : undefined;
  const minors = SPARK_MINORS.filter((minor) => runtimeOf(minor)?.comet).join(' or ');
  return built ? `Use Spark ${minors}, or set the image's cometVersion.` : undefined;
}

export default rule('error', {
  description: 'The connector has no release that works with this Spark version.',
  image({ runtime, built, connectors }, report) {
    for (const name of connectors) {
      const fix = fixFor(name, runtime, built);
      if (fix) report('connectors', name, { fix });
    }
  },
  workload({ accelerator, runtime, contents }, report) {
    const fix = accelerator && runtime && contents && fixFor(accelerator, runtime, contents.built);
    if (fix) report('accelerator', accelerator, { fix });
  },
  catalog({ workload: { runtime, contents }, entry }, report) {
    if (!entry || !runtime || !contents) return;
    const fix = entry.connectors.map((name) => fixFor(name, runtime, contents.built)).find(Boolean);
    if (fix) report('catalogs', entry.label, { fix });
  },
});
