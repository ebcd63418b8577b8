// The history server's conf: a template in a ConfigMap, which an init container fills in from the environment.
import { derive, type Resolved, type Strings } from '../../model';
import { fromEnv, propertiesOf } from '../../spark';
import type { InitStep } from '../pod/init-steps';

/** The conf file's name. */
export const CONF_FILE = 'spark-defaults.conf';
/** The folder of its template. */
export const TEMPLATE_FOLDER = '/etc/spark-template';
/** The folder of the result. */
export const CONF_FOLDER = '/etc/spark-conf';

function templateOf({ conf, names }: { conf: Strings; names: readonly string[] }): string {
  return propertiesOf(conf).replace(/\$(\{env\.|\{)?(\w+)/g, (all, opening: string | undefined, name: string) => {
    if (!names.includes(name)) return all;
    // Where a user's own text spells one of the names, an escaped "$" keeps envsubst off it.
    return opening === '{env.' ? `\${${name}` : `\\u0024${all.slice(1)}`;
  });
}

/** The template, and the step that renders it. */
export function historyConf({ conf, inputs }: Resolved): { template: string; step: InitStep } {
  const { env } = inputs.driver;
  const text = Object.values(conf).join();
  // One that is used with a fallback, as ${env.NAME:-x}, is left to Hadoop.
  const isFilledIn = (name: string) => text.includes(fromEnv(name)) && !new RegExp(`\\{env\\.${name}:?-`).test(text);
  const names = Object.keys(env)
    .filter((name) => typeof env[name] === 'object' && /^\w+$/.test(name) && isFilledIn(name))
    .sort();
  const args = [`${TEMPLATE_FOLDER}/${CONF_FILE}`, `${CONF_FOLDER}/${CONF_FILE}`, ...names];
  return { template: derive({ conf, names }, templateOf), step: { name: 'render-conf', args } };
}
