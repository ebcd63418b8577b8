// Secrets that only their name gives away: a variable, a conf key, a flag, or an assignment inside some text.
import { hasToken } from '../tokens';
import { secretFormIn } from './forms';

/** How sure it is that something is a secret. */
export type Verdict = 'certain' | 'possible';

const CERTAIN_NAME =
  /(password|passwd|passphrase|secret[._-]?(access[._-]?)?key|session[._-]?token|private[._-]?key|client[._-]?secret|(account|storage|api)[._-]?key|authenticate\.secret|sas[._-]?token|client-key-data)$|fs\.azure\.(account\.(key|oauth2\.client\.secret)\.|sas\.(?!token\.provider))/i;
const LIKELY_NAME =
  /(secret|token|credentials?|(^|[._-])(pass|pwd|auth|authorization)|(signing|master|license|licence|fernet|hmac|subscription)[._-]?key|(^|_)encryption_key|auth\.user\.info)$/i;
/** Under these, a "secret" is the value itself. Under others it is often the name of a Kubernetes or cloud secret. */
const SIGNING_SECRET =
  /(jwt|signing|session|cookie|webhook|hmac|app|api|auth|oauth|shared|consumer|access|key)[._-]?secret$/i;

const PLACEHOLDER =
  /^(\s*|true|false|null|none|\$\{[^}]+\}|\$\([^)]+\)|\$[A-Z_]+|\{.*\}|<.*>|\[\w*\]|%\S*s|\*+|x{3,}|\.{3}|…)$/i;
const PATH =
  /^(\/(etc|var|mnt|opt|run|tmp|home|vault|secrets?)\/|[.~]\/|(file|local):\/)\S*$|^[\w./-]+\.(json|pem|key|p8|p12|txt)$/;
const REFERENCE = /^(arn:aws[\w-]*:|projects\/\S+\/secrets\/|vault:|https?:\/\/[^\s?]+$)/;
const OBJECT_NAME = /^[a-z]+([-./_]([a-z]+|v?\d{1,2}|[a-z]\d))+$/;

/** Whether a value says where a secret is, or stands for one. */
const isReference = (value: string) => PLACEHOLDER.test(value) || PATH.test(value) || REFERENCE.test(value);

/** Whether a name says that its value is a secret. */
function judgeByName(name: string, value: string): Verdict | undefined {
  if (CERTAIN_NAME.test(name)) return isReference(value) ? undefined : 'certain';
  // A value that is not known yet may be a name, and is judged once it is known.
  if (!LIKELY_NAME.test(name) || hasToken(value) || isReference(value) || /^[\d.]{1,6}$/.test(value)) return undefined;
  if (/auth$/i.test(name) && /^[a-z_-]{1,16}\d?$/i.test(value)) return undefined;
  const mayNameOne = /(secret|credentials?)$/i.test(name) && !SIGNING_SECRET.test(name);
  return mayNameOne && OBJECT_NAME.test(value) ? undefined : 'possible';
}

/** Only these endings can end the name of a secret. Looking for them first keeps a large file quick. */
const NAME_END =
  /(?:password|passwd|passphrase|pass|pwd|secret|token|credentials?|key|key-data|auth|user\.info|core\.windows\.net)(?![\w.-])/gi;
const LAST_WORD = /^(?:.*[^\w.-])?(.*)$/s;
const QUOTED = String.raw`(?:\\?")(?<double>[^"\\\n]+)|'(?<single>[^'\n]+)'`;
/** What may follow a name in any text: `= "x"`, `": "x"`, SQL's ` 'x'`, and XML. */
const ASSIGNED = [
  new RegExp(String.raw`^(?:\\?["']\]?)?(?:\s*(?::\s*\w+\s*)?(?:=|:|->|=>)\s*| +(?='))(?:${QUOTED})`),
  /^(?:<\/name>\s*<value)?>(?<bare>[^<\s]+)<\//,
];
const AS_OPTION = new RegExp(String.raw`^["']\s*,\s*(?:${QUOTED})["']?\s*\)`);
const WITHOUT_SPACES = /^=(?<bare>[^\s&;"',)\\]+)/;
/** In a program these would name a variable. The last two are a Kubernetes `env` entry, and a properties file. */
const TO_LINE_END = /^(?:[ \t]*[:=][ \t]*|\s*\n\s*value:[ \t]*["']?)(?<bare>[^\s"']+)["']?[ \t]*(?:[\r\n#]|$)/;
const AFTER_SPACE = /^[ \t]+(?<bare>[^\s"'=:]\S*)/;

function formsAfter(before: string, name: string, isProgram: boolean): RegExp[] {
  const isOption = /(option|config|set\w*|put|get|getenv)\(\s*["']$/.test(before);
  const isInText = /[?&;]$/.test(before) || name.startsWith('-');
  const isKeyOrFlag = name.startsWith('--') || (/\n$|^$/.test(before) && name.includes('.'));
  return [
    ...ASSIGNED,
    ...(isOption ? [AS_OPTION] : []),
    ...(isInText || !isProgram ? [WITHOUT_SPACES] : []),
    ...(isProgram ? [] : [TO_LINE_END]),
    ...(isKeyOrFlag && !isProgram ? [AFTER_SPACE] : []),
  ];
}

/** Words that files have under such names for other reasons: types, policies for a column, and examples. */
const EVERYDAY_VALUE =
  /\s|^([\d.]+|.{1,3}|[A-Z]+(_[A-Z]+)+|[$!&{[(<-].*|env:\w+|(your|my)[-_].*here|(my)?password|secret|token|changeit|changeme|string|required|optional|hash(ed)?|mask(ed)?|redact(ed)?|drop|sha\d+|varchar.*|text)$/;

/** The first name in a text that is given a secret, with the offset. In a program, only literals count. */
export function assignedSecretIn(text: string, isProgram = false): { name: string; index: number } | undefined {
  for (const { 0: ending, index } of text.matchAll(NAME_END)) {
    const end = index + ending.length;
    const head = text.slice(Math.max(0, end - 120), end);
    const name = LAST_WORD.exec(head)?.[1] ?? '';
    if (!CERTAIN_NAME.test(name) && !LIKELY_NAME.test(name)) continue;
    const rest = text.slice(end, end + 2000);
    const forms = formsAfter(head.slice(0, -name.length), name, isProgram);
    const groups = forms.map((form) => form.exec(rest)?.groups).find(Boolean);
    const value = groups?.double ?? groups?.single ?? groups?.bare;
    if (!value || EVERYDAY_VALUE.test(value)) continue;
    const verdict = judgeByName(name, value);
    // "token" and "pass" are everyday words too, so a plain word under them is none.
    if (verdict === 'certain' || (verdict && !/^[a-z_.]{1,15}$/i.test(value))) return { name, index };
  }
  return undefined;
}

/** Whether one setting holds a secret. */
export function judgeSetting(name: string, value: string): Verdict | undefined {
  if (secretFormIn(value)) return 'certain';
  return judgeByName(name, value) ?? (assignedSecretIn(value) && 'possible');
}
