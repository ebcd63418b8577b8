import { BINDING_COMMITTER, BINDING_PROTOCOL, isFalse, MAGIC_KEY, PARQUET_KEY, PROTOCOL_KEY } from '../../spark';
import { rule } from '../rule';

const BIND = `put ${PROTOCOL_KEY}=${BINDING_PROTOCOL} and ${PARQUET_KEY}=${BINDING_COMMITTER} in sparkConf`;
const SHARE =
  'Once it is bound, a staging committer loses rows unless every pod shares fs.s3a.committer.staging.tmp.path';

export default rule('partial-committer', 'error', {
  title: 'An S3A committer is only partly configured.',
  why: 'The committer is only half set up: {lacking}. Spark then renames, or writes straight to the destination, without a warning, or fails at the first write.',
  fix: 'Use the committer prop, which sets every key. In a manifest, {instead}.',
  writes({ plan, committers, staging, cloudKey, unbound }, report) {
    const [first = cloudKey, named] = committers[0] ?? [];
    const instead = staging.length > 0 ? `${BIND}. ${SHARE}` : BIND;
    const lacking = `${unbound.join(' and ')} must name the binding`;
    // A Spark that we do not know may bind by itself.
    if (first && unbound.length > 0) report(first, named, { lacking, instead }, plan.runtime ? 'error' : 'warning');
    for (const [at, name] of committers) {
      if (name === 'magic' && isFalse(plan.conf[at.replace(/name$/, 'magic.enabled')] ?? plan.conf[MAGIC_KEY]))
        report(at, name, { lacking: 'magic paths are switched off', instead: `remove ${MAGIC_KEY}` });
    }
  },
});
