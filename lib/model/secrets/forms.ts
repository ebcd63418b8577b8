// Secrets that their form gives away, wherever they stand.

const TOKENS = [
  /gh[pousr]_[A-Za-z0-9]{30,}|github_pat_\w{30,}|gl(?:pat|dt|rt|ptt)-[\w-]{20,}/,
  /xox[abeprs]-\d[\w-]{10,}|hooks\.slack\.com\/services\/T\w+\/B\w+\/\w{8,}/,
  /npm_[A-Za-z0-9]{30,}|pypi-AgE[\w-]{30,}|dckr_pat_[\w-]{20,}|AKCp[A-Za-z0-9]{60,}/,
  /dapi[0-9a-f]{32}|hf_[A-Za-z]{34}|hv[sb]\.[\w-]{24,}|AGE-SECRET-KEY-1\w{50,}/,
  /AIza[\w-]{35}|GOCSPX-[\w-]{20,}|ya29\.[\w-]{30,}/,
  /[rs]k_live_\w{20,}|sk-(?:ant|proj|svcacct)-[\w-]{30,}|SG\.[\w-]{22}\.[\w-]{43}/,
  /eyJ[\w-]{10,2000}\.eyJ[\w-]{10,8000}\.[\w-]{10,}/,
];

/** The first character of a value that is no placeholder, such as `${NAME}`, `{name}`, `<name>` or `%s`. */
const LITERAL = String.raw`(?![$<{*]|%[s(])`;

/** In each form, the first group is the text before the secret. */
const FORMS: readonly (readonly [what: string, form: RegExp])[] = [
  [
    'a private key',
    /(-----BEGIN [A-Z ]{0,20}PRIVATE KEY(?: BLOCK)?-----)(?:\s|\\{1,8}[rn]){1,99}\w[\w\s+/=\\:,.]{3,}/g,
  ],
  ['a private key', /(PuTTY-User-Key-File-\d: )\S+/g],
  ['an access token', new RegExp(`\\b()(?:${TOKENS.map(({ source }) => source).join('|')})`, 'g')],
  ['AWS keys', /(\bA[KS]IA[A-Z0-9]{16}\b[^]{0,200}?[\s"'=:,>])[A-Za-z0-9+/]{40}(?![\w+/])/g],
  ['an Azure key', new RegExp(`(\\b(?:AccountKey|SharedAccessKey)=)${LITERAL}[\\w+/=-]{6,}`, 'g')],
  ['a signed URL', /([?&;](?:sig|X-Amz-Signature|X-Goog-Signature)=)[\w%+/=-]{20,}/g],
  ['an Authorization header', /(\b(?:Bearer|Basic) )(?=[a-zA-Z]{0,40}\d)[\w+/.~=-]{16,}/g],
  // A bucket has no port, and an AWS secret key may have "/" in it.
  ['a password in a URL', new RegExp(`(\\bs3[an]?://[^\\s/@:"']{1,200}:)${LITERAL}[^\\s"']{1,200}(?=@)`, 'g')],
  [
    'a password in a URL',
    new RegExp(
      `(://[^\\s/@:"'[{]{0,200}:)${LITERAL}(?!\\d+[/?#;,]|(?:x-oauth-basic|pass(?:word)?|pwd)@)(?!@)(?:(?!://)[^\\s"']){1,2000}(?=@)`,
      'gi',
    ),
  ],
  ['a password in a URL', new RegExp(`(jdbc:oracle:\\w+:\\w+/)${LITERAL}[^\\s@]{1,200}(?=@)`, 'g')],
  ['a token in a URL', /(https?:\/\/)[\w-]{20,200}(?=(?::x-oauth-basic)?@)/g],
];

/** What a text holds that is a secret by its form, in words. */
export function secretFormIn(text: string): string | undefined {
  return FORMS.find(([, form]) => text.search(form) >= 0)?.[0];
}

/** A text with each of those replaced. */
export function withoutSecretForms(text: string): string {
  return FORMS.reduce((result, [, form]) => result.replace(form, '$1(hidden)'), text);
}
