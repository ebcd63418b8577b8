import { CATALOG, HADOOP } from '../../spark';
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
  title: 'A variable in a conf value would not be substituted.',
  key({ plan, at, value }, report) {
    const [text, name = ''] = (at.startsWith(HADOOP) && /\$[({](\w+)[)}]/.exec(value)) || [];
    // Hadoop does fill in the name of another key, or of a system property.
    const isProperty = HADOOP + name in plan.conf || plan.conf['spark.driver.extraJavaOptions']?.includes(`-D${name}=`);
    if (text && !isProperty && plan.driver.hasVariable(name))
      report(at, undefined, {
        reason: `Nothing fills in ${text} here, so the text itself is used`,
        instead: `Write \${env.${name}}`,
      });
  },
  plan({ conf, keys, runtime }, report) {
    for (const key of keys) {
      if (!conf[key]?.includes('${env:')) continue;
      if (key.startsWith(HADOOP)) report(key, undefined, IN_HADOOP);
      if (key.startsWith(CATALOG) && runtime?.catalogVariables === false) report(key, undefined, IN_CATALOG);
    }
  },
});
