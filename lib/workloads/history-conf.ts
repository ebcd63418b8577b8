// The history server's conf: a template in a ConfigMap, which an init container fills in from the environment.
import type { EnvValue } from '../core/contribution';
import { fromEnv } from '../core/contribution';
import type { Strings } from '../core/data';
import { derive } from '../core/tokens';
import type { InitStep } from './pod';
import { escapeProperty } from './properties';

/** The conf file's name, and the folders of its template and of the result. */
export const [CONF_FILE, TEMPLATE_FOLDER, CONF_FOLDER] = [
  'spark-defaults.conf',
  '/etc/spark-template',
  '/etc/spark-conf',
];

// Its arguments are the names to fill in, so any other $NAME stays. Each value is escaped for a properties file first.
// Without envsubst, bash does the same: it splits at the placeholders, so that no value is searched for more of them.
const RENDER = String.raw`set -eu
for name; do
  value=${'${!name}'}
  value=${"${value//'\\'/'\\\\'}"}
  value=${"${value//$'\\n'/'\\n'}"}
  export "$name=${"${value//$'\\r'/'\\r'}"}"
done
render() {
  if command -v envsubst >/dev/null; then envsubst "$(printf '$%s ' "$@")"; return; fi
  local rest name placeholder
  rest=$(cat -)
  while [[ $rest == *'${'${'}'* ]]; do
    printf %s "${"${rest%%'${'*}"}"
    rest=${"${rest#*'${'}"}
    placeholder='${'${'}'
    for name; do
      if [[ $rest == "$name}"* ]]; then placeholder=${'${!name}'} rest=${'${rest#"$name}"}'}; break; fi
    done
    printf %s "$placeholder"
  done
  printf '%s\n' "$rest"
}
umask 077
render "$@" <${TEMPLATE_FOLDER}/${CONF_FILE} >${CONF_FOLDER}/${CONF_FILE}`;

/** The template, and the step that renders it. */
export function historyConf(
  conf: Strings,
  env: Readonly<Record<string, EnvValue>>,
): { template: string; step: InitStep } {
  const values = Object.values(conf);
  const names = Object.keys(env).filter(
    (name) =>
      typeof env[name] === 'object' && /^\w+$/.test(name) && values.some((value) => value.includes(fromEnv(name))),
  );
  const template = derive({ conf, names }, (known) =>
    Object.keys(known.conf)
      .sort()
      .map((key) => {
        const line = `${escapeProperty(key, 'key')}=${escapeProperty(known.conf[key] ?? '', 'value')}\n`;
        // Where a user's own text spells one of the names, an escaped "$" keeps envsubst off it.
        return known.names
          .reduce(
            (text, name) =>
              text
                .replace(new RegExp(`\\$(?=\\{?${name})`, 'g'), '\\u0024')
                .replaceAll(fromEnv(name), () => `\0${name}}`),
            line,
          )
          .replaceAll('\0', '${');
      })
      .join(''),
  );
  return { template, step: { name: 'render-conf', script: RENDER, args: names } };
}
