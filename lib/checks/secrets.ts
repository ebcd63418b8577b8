// Secrets typed where they would be logged. No finding here shows a value.
import { type Problem, rule } from '../core/findings';
import { type Plan, ROLES } from '../core/plan';
import { containerOf, itemsIn, keysOf, textIn } from './reading';

const FIX =
  "Keep it in a Secret. Use the store's credentials, or env: { NAME: { secret, key } } and in Hadoop conf '${env.NAME}'.";
const inPlainText = rule(
  'secret-in-plain-text',
  'error',
  "It would stand in the manifest, the operator's log and a ConfigMap, for anyone who can read those.",
  FIX,
);
const mayBeSecret = rule(
  'possible-secret',
  'warning',
  'It looks like a secret, and would stand in the manifest and in logs.',
  FIX,
);

const CERTAIN =
  /(password|passwd|secret[._-]?(access[._-]?)?key|session[._-]?token|private[._-]?key|client[._-]?secret|(account|storage|api)[._-]?key|authenticate\.secret|sas[._-]?token)$|fs\.azure\.(account\.(key|oauth2\.client\.secret)\.|sas\.(?!token\.provider))/i;
const LIKELY = /(^|[._-])(secret|token|credentials?)$|(secret|token)$/i;
// These name a Secret or a file, or describe a pod.
const NAMES_ONLY = /^spark\.kubernetes\.\w+\.(secrets|secretKeyRef|label|annotation|volumes)\./;
const NO_SECRET = /^(\s*|true|false|\$\{[^}]+\}|\$\([^)]+\)|\/(etc|var|mnt|opt|run|secrets?)\/\S*)$/i;
const IN_URL = /:\/\/[^\s/@:]+:[^\s@]+@/;
const IN_TEXT = /(password|secret[._-]?(access[._-]?)?key|sig)=(?!\$)["']?[^\s&;"']/i;

function judge(name: string, value: string): typeof inPlainText | undefined {
  if (NAMES_ONLY.test(name) || NO_SECRET.test(value)) return undefined;
  if (CERTAIN.test(name) || IN_URL.test(value)) return inPlainText;
  return LIKELY.test(name) || IN_TEXT.test(value) ? mayBeSecret : undefined;
}

/** Whether a conf value must not be printed. */
export function isSecret(conf: Plan['conf'], key: string): boolean {
  return (judge(key, conf[key] ?? '') ?? isCustomerKey(conf, key)) !== undefined;
}

function isCustomerKey(conf: Plan['conf'], key: string) {
  const algorithm =
    key.endsWith('encryption.key') &&
    (conf[key.replace(/key$/, 'algorithm')] ?? conf[key.replace(/\.key$/, '-algorithm')]);
  return algorithm === 'SSE-C' && !NO_SECRET.test(conf[key] ?? '') ? inPlainText : undefined;
}

/** Checks conf, variables and arguments. */
export function checkSecrets(plan: Plan): Problem[] {
  const problems: Problem[] = [];
  const report = (at: string, raise: typeof inPlainText | undefined) => raise && problems.push(raise(at, undefined));
  for (const key of keysOf(plan).typed) {
    report(key, judge(key, plan.conf[key] ?? '') ?? isCustomerKey(plan.conf, key));
  }
  for (const role of ROLES) {
    for (const { name, value } of itemsIn(containerOf(plan, role).env)) {
      const [variable = '', text] = [textIn(name), textIn(value)];
      // The trust store's public password is ours.
      if (text) report(`${role}.env.${variable}`, judge(variable, text.replace('trustStorePassword=changeit', '')));
    }
  }
  for (const [index, argument] of plan.arguments.entries()) {
    const flag = plan.arguments[index - 1] ?? '';
    const found = judge(/^--?[\w.-]+$/.test(flag) && !argument.startsWith('-') ? flag : '', argument);
    report(`arguments[${index}]`, found && (IN_URL.test(argument) ? found : mayBeSecret));
  }
  if (IN_URL.test(plan.mainFile ?? '')) report('mainApplicationFile', inPlainText);
  return problems;
}
