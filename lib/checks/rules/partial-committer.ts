import { BINDING_COMMITTER, BINDING_PROTOCOL, isFalse, MAGIC_KEY, PARQUET_KEY, PROTOCOL_KEY } from '../../spark';
import { errorIf, rule } from '../rule';

const USE_PROP = 'Use the committer prop. In a manifest,';
const BIND = `${USE_PROP} set ${PROTOCOL_KEY}=${BINDING_PROTOCOL} and ${PARQUET_KEY}=${BINDING_COMMITTER}.`;
const SHARE = 'A staging committer then loses rows unless every pod shares fs.s3a.committer.staging.tmp.path.';

export default rule('error', {
  description: 'The S3A committer is only partly configured, so Spark silently does not use it, or the write fails.',
  writes({ workload: { conf, runtime }, committers, staging, cloudKey, unbound, mayWriteNoFiles }, report) {
    if (mayWriteNoFiles) return;
    const [first = cloudKey, named] = committers[0] ?? [];
    const fix = staging.length > 0 ? `${BIND} ${SHARE}` : BIND;
    // A Spark that we do not know may bind by itself.
    if (first && unbound.length > 0) report(first, named, { fix, ...errorIf(runtime) });
    for (const [at, name] of committers) {
      if (name === 'magic' && isFalse(conf[at.replace(/name$/, 'magic.enabled')] ?? conf[MAGIC_KEY]))
        report(at, name, { fix: `${USE_PROP} remove ${MAGIC_KEY}.` });
    }
  },
});
