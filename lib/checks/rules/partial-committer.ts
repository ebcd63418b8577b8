import { BINDING_COMMITTER, BINDING_PROTOCOL, OURS } from '../../spark/classes';
import { COMMITTER_KEY, isFalse, MAGIC_KEY, PARQUET_KEY, PROTOCOL_KEY } from '../../spark/conf';
import { rule } from '../rule';
import type { Writes } from '../subjects/writes';

const BINDING = `${PROTOCOL_KEY}=${BINDING_PROTOCOL} and ${PARQUET_KEY}=${BINDING_COMMITTER}`;

function unboundKeys({ plan: { conf }, automatic }: Writes): string[] {
  const binds = (key: string, stock: RegExp) => (conf[key] ? !stock.test(conf[key]) : automatic);
  const bindsAllFormats = conf[COMMITTER_KEY] === BINDING_COMMITTER;
  const protocol = bindsAllFormats || binds(PROTOCOL_KEY, /\.(SQL)?HadoopMapReduceCommitProtocol$/);
  const parquet = conf[PROTOCOL_KEY] === OURS.protocol || binds(PARQUET_KEY, /\.ParquetOutputCommitter$/);
  return [...(protocol ? [] : [PROTOCOL_KEY]), ...(parquet ? [] : [PARQUET_KEY])];
}

export default rule('partial-committer', 'error', {
  why: 'The committer is only half set up: {lacking}. Spark then falls back to renames without a word, or fails at the first write.',
  fix: 'Use the committer prop, which sets every key. In a manifest, {instead}.',
  writes(writes, report) {
    const { plan, committers, cloudKey } = writes;
    const [first = cloudKey, named] = committers[0] ?? [];
    const unbound = unboundKeys(writes).join(' and ');
    if (first && unbound)
      report(first, named, { lacking: `${unbound} must name the binding`, instead: `put ${BINDING} in sparkConf` });
    for (const [at, name] of committers) {
      if (name === 'magic' && isFalse(plan.conf[at.replace(/name$/, 'magic.enabled')] ?? plan.conf[MAGIC_KEY]))
        report(at, name, { lacking: 'magic paths are switched off', instead: `remove ${MAGIC_KEY}` });
    }
  },
});
