// A job as the file that an orchestrator takes. Airflow's Jinja and Argo both fill in `{{ … }}` before they parse it.
import { type Fields, mapStrings } from '../model';
import { inline, toYaml } from './yaml';

const OPENS_A_TAG = /\{(?=[{%#])/g;
const STAND_IN = 'spark_constructs_text_';
const ONE_PLAIN_LINE = /^[!-~]([ -~]*[!-~])?$/;

/** Such a placeholder stays live in these texts, which are items of a list. Everywhere else it stays text. */
export function toTemplateYaml(object: Fields, live: readonly string[]): string {
  const texts: string[] = [];
  const placeholder = (text: string) =>
    text.match(OPENS_A_TAG) || text.includes(STAND_IN) ? `${STAND_IN}${texts.push(text) - 1}` : text;
  const yaml = toYaml(mapStrings(object, placeholder));
  return yaml.replace(new RegExp(`${STAND_IN}(\\d+)`, 'g'), (_, index: string, offset: number) => {
    const text = texts[Number(index)] ?? '';
    const lead = yaml.slice(yaml.lastIndexOf('\n', offset) + 1, offset);
    // A block has no quotes or escapes, so a placeholder may hold any, as may what replaces it.
    const isLive = live.includes(text) && lead.endsWith('- ') && ONE_PLAIN_LINE.test(text);
    return isLive ? `|-\n${' '.repeat(lead.length)}${text}` : inline(text).replace(OPENS_A_TAG, '\\u007b');
  });
}
