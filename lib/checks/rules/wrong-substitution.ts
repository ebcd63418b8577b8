import { CATALOG } from '../../spark';
import { rule } from '../rule';

const IN_HADOOP = {
  reason: "Spark's ${env:NAME} is not filled in for Hadoop's keys, so the text itself is used",
  instead: 'Write ${env.NAME}, with a dot',
};
const IN_CATALOG = {
  reason: "Before 4.1, Spark does not fill in ${env:NAME} in a catalog's options, so the text itself is used",
  instead: "Use catalogs, whose secrets are props. Iceberg's REST catalog also takes env:NAME as a whole value",
};

export default rule('wrong-substitution', 'error', {
  plan({ conf, keys, runtime }, report) {
    for (const key of keys) {
      if (!conf[key]?.includes('${env:')) continue;
      if (key.startsWith('spark.hadoop.')) report(key, undefined, IN_HADOOP);
      if (key.startsWith(CATALOG) && runtime?.catalogVariables === false) report(key, undefined, IN_CATALOG);
    }
  },
});
