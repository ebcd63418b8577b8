// A job as the file that an orchestrator takes. Airflow's Jinja and Argo both fill in `{{ … }}` before they parse it.
import { type Fields, fill, mapStrings, mapValues, type ParameterSet, type Strings } from '../model';
import { inline, toYaml } from './yaml';

const OPENS_A_TAG = /\{(?=[{%#])/g;
const TAG = /(\{\{[^{].*?\}\}|\{%.*?%\})/s;
const MARKER = 'spark_constructs_text_';
const NOT_IN_A_BLOCK = /[^\P{Cc}\t\n]|[\u2028\u2029\ufeff\ufffe\uffff]|\n$/u;

/** The Jinja expression for each parameter: that of the DAG's `params`, or else its default. */
export function macrosOf({ declared, timeZone = 'UTC' }: ParameterSet): Strings {
  // Airflow 2's `ds` is the start of the interval, and its end is the time for which a run was scheduled.
  const today = `(data_interval_end.in_timezone('${timeZone}').to_date_string() if data_interval_end is defined else ds)`;
  const dates: Strings = { today, yesterday: `macros.ds_add(${today}, -1)` };
  return mapValues(declared, ({ type, value }, name) =>
    value === undefined
      ? `params['${name}']`
      : `params.get('${name}', ${(type === 'date' && dates[value]) || JSON.stringify(value)})`,
  );
}

/** A text with its tags live, in a block at a column. A block has no quotes or escapes, so a tag may hold any, as may what replaces it. */
function liveScalar(text: string, column: number, macros: Strings): string {
  const tags = mapValues(macros, (macro) => `{{ ${macro} | string | replace('$', '$$') | indent(${column}) }}`);
  const parts = text
    .split(TAG)
    .map((part, index) => (index % 2 ? fill(part, tags) : part.replace(OPENS_A_TAG, "{{ '{' }}")));
  return NOT_IN_A_BLOCK.test(text)
    ? inline(parts.join(''))
    : `|2-${`\n${parts.join('')}`.replaceAll('\n', `\n${' '.repeat(column)}`)}`;
}

/** Placeholders stay live in these texts, where they are arguments or the values of variables. Everywhere else they stay text. */
export function toTemplateYaml(object: Fields, live: readonly string[], macros: Strings = {}): string {
  const texts: string[] = [];
  const marked = (text: string) =>
    text.match(OPENS_A_TAG) || text.includes(MARKER) ? `${MARKER}${texts.push(text) - 1}` : text;
  const yaml = toYaml(mapStrings(object, marked));
  return yaml.replace(new RegExp(`${MARKER}(\\d+)`, 'g'), (_, index: string, offset: number) => {
    const text = texts[Number(index)] ?? '';
    const lead = yaml.slice(yaml.lastIndexOf('\n', offset) + 1, offset);
    const [, indent] = /^([ -]*)(- |value: )$/.exec(lead) ?? [];
    const isKey = yaml[offset + MARKER.length + index.length] === ':';
    const isLive = indent !== undefined && !isKey && live.includes(text) && TAG.test(text);
    return isLive ? liveScalar(text, indent.length + 2, macros) : inline(text).replace(OPENS_A_TAG, '\\u007b');
  });
}
