import { rule } from '../rule';

export default rule('wrong-substitution', 'error', {
  why: "Spark's ${env:NAME} is not filled in for Hadoop's keys, so the text itself is used.",
  fix: 'Write ${env.NAME}, with a dot.',
  plan({ conf, keys }, report) {
    for (const key of keys) if (conf[key]?.includes('${env:') && key.startsWith('spark.hadoop.')) report(key);
  },
});
