// Secrets typed where they would be logged. No value leaves this file.
import { itemsIn, ROLES, type Strings, textIn } from '../../model';
import { CATALOG } from '../../spark';
import { icebergTypeAt } from './catalogs';
import type { PlanView } from './view';

/** A place that holds a secret, or may. */
export interface Suspect {
  readonly at: string;
  readonly verdict: 'certain' | 'possible';
}

const CERTAIN =
  /(password|passwd|secret[._-]?(access[._-]?)?key|session[._-]?token|private[._-]?key|client[._-]?secret|(account|storage|api)[._-]?key|authenticate\.secret|sas[._-]?token)$|fs\.azure\.(account\.(key|oauth2\.client\.secret)\.|sas\.(?!token\.provider))/i;
const LIKELY = /(^|[._-])(secret|token|credentials?)$|(secret|token)$/i;
// These name a Secret or a file, or describe a pod.
const NAMES_ONLY = /^spark\.kubernetes\.\w+\.(secrets|secretKeyRef|label|annotation|volumes)\./;
const NO_SECRET = /^(\s*|true|false|\$\{[^}]+\}|\$\([^)]+\)|\/(etc|var|mnt|opt|run|secrets?)\/\S*)$/i;
const IN_URL = /:\/\/[^\s/@:]+:[^\s@]{1,2000}@/;
const IN_TEXT = /(password|secret[._-]?(access[._-]?)?key|sig)=(?!\$)["']?[^\s&;"']/i;

function judge(name: string, value: string): Suspect['verdict'] | undefined {
  if (NAMES_ONLY.test(name) || NO_SECRET.test(value)) return undefined;
  if (CERTAIN.test(name) || IN_URL.test(value)) return 'certain';
  return LIKELY.test(name) || IN_TEXT.test(value) ? 'possible' : undefined;
}

/** Whether a conf value is a secret. */
export function judgeKey(conf: Strings, key: string): Suspect['verdict'] | undefined {
  const value = conf[key] ?? '';
  // Iceberg's REST catalog reads such a value from the variable.
  const catalog = key.startsWith(CATALOG) && key.split('.', 4).join('.');
  if (catalog && /^env:\w+$/.test(value) && icebergTypeAt(conf, catalog) === 'rest') return undefined;
  const verdict = judge(key, value);
  if (verdict || !key.endsWith('encryption.key') || NO_SECRET.test(value)) return verdict;
  const algorithm = conf[key.replace(/key$/, 'algorithm')] ?? conf[key.replace(/\.key$/, '-algorithm')];
  return algorithm === 'SSE-C' ? 'certain' : undefined;
}

/** Looks through conf, variables and arguments. */
export function suspectsIn(plan: PlanView): Suspect[] {
  const suspects: Suspect[] = [];
  const add = (at: string, verdict: Suspect['verdict'] | undefined) => verdict && suspects.push({ at, verdict });
  for (const key of plan.typedKeys) add(key, judgeKey(plan.conf, key));
  for (const role of ROLES) {
    for (const { name, value } of itemsIn(plan[role].container.env)) {
      const variable = textIn(name) ?? '';
      // The trust store's public password is ours.
      const text = textIn(value)?.replace('trustStorePassword=changeit', '');
      if (text) add(`${role}.env.${variable}`, judge(variable, text));
    }
  }
  for (const [index, argument] of plan.arguments.entries()) {
    const flag = plan.arguments[index - 1] ?? '';
    const found = judge(/^--?[\w.-]+$/.test(flag) && !argument.startsWith('-') ? flag : '', argument);
    add(`arguments[${index}]`, found && (IN_URL.test(argument) ? found : 'possible'));
  }
  if (IN_URL.test(plan.mainFile ?? '')) add('mainApplicationFile', 'certain');
  return suspects;
}
