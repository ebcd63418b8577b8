import { CATALOG, fromEnv, HADOOP } from '../../spark';
import { rule } from '../rule';

const IN_CATALOG = "Use Spark 4.1, or the secret props of catalogs. Iceberg's REST catalog also takes env:NAME.";

export default rule('error', {
  description: 'Nothing substitutes the variable in this value, so the text itself is used.',
  key({ workload: { conf, driver }, at, value }, report) {
    const [text, name = ''] = (at.startsWith(HADOOP) && /\$[({](\w+)[)}]/.exec(value)) || [];
    // Hadoop does fill in the name of another key, or of a system property.
    const isProperty = HADOOP + name in conf || conf['spark.driver.extraJavaOptions']?.includes(`-D${name}=`);
    if (text && !isProperty && driver.hasVariable(name)) report(at, undefined, { fix: `Write ${fromEnv(name)}.` });
  },
  workload({ conf, keys, runtime }, report) {
    for (const key of keys) {
      if (!conf[key]?.includes('${env:')) continue;
      if (key.startsWith(HADOOP)) report(key, undefined, { fix: 'In a Hadoop key, write ${env.NAME}, with a dot.' });
      if (key.startsWith(CATALOG) && runtime?.catalogVariables === false) report(key, undefined, { fix: IN_CATALOG });
    }
  },
});
