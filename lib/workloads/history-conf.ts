// The history server's conf: a template in a ConfigMap, which an init container fills in from the environment.
import { type EnvValue, fromEnv } from '../core/contribution';
import { sortedEntries, type Strings } from '../core/data';
import { derive } from '../core/tokens';
import type { InitStep } from './init-steps';
import { escapeProperty } from './properties';

/** The conf file's name, and the folders of its template and of the result. */
export const [CONF_FILE, TEMPLATE_FOLDER, CONF_FOLDER] = [
  'spark-defaults.conf',
  '/etc/spark-template',
  '/etc/spark-conf',
];

function templateOf({ conf, names }: { conf: Strings; names: readonly string[] }): string {
  const properties = sortedEntries(conf).map(
    ([key, value]) => `${escapeProperty(key, 'key')}=${escapeProperty(value, 'value')}\n`,
  );
  return properties.join('').replace(/\$(\{env\.|\{)?(\w+)/g, (all, opening: string | undefined, name: string) => {
    if (!names.includes(name)) return all;
    // Where a user's own text spells one of the names, an escaped "$" keeps envsubst off it.
    return opening === '{env.' ? `\${${name}` : `\\u0024${all.slice(1)}`;
  });
}

/** The template, and the step that renders it. */
export function historyConf(
  conf: Strings,
  env: Readonly<Record<string, EnvValue>>,
): { template: string; step: InitStep } {
  const text = Object.values(conf).join();
  // One that is used with a fallback, as ${env.NAME:-x}, is left to Hadoop.
  const isFilledIn = (name: string) => text.includes(fromEnv(name)) && !new RegExp(`\\{env\\.${name}:?-`).test(text);
  const names = Object.keys(env)
    .filter((name) => typeof env[name] === 'object' && /^\w+$/.test(name) && isFilledIn(name))
    .sort();
  const args = [`${TEMPLATE_FOLDER}/${CONF_FILE}`, `${CONF_FOLDER}/${CONF_FILE}`, ...names];
  return { template: derive({ conf, names }, templateOf), step: { name: 'render-conf', args } };
}
