import { statSync } from 'node:fs';
import * as path from 'node:path';
import { asciiOf, assignedSecretIn, type PrivateSign, secretFormIn } from '../../model';
import { chunksOf, isCode, isProgram } from '../file-content';

const PRIVATE_NAMES = [
  /\/(\.env([.-].+)?|[^/]+\.env|\.envrc)$/,
  /\/[._](netrc|pypirc|npmrc|git-credentials|pgpass|my\.cnf|htpasswd|s3cfg|boto|databrickscfg|vault-token|dockercfg|\w+_history)$/,
  /\/id_(rsa|dsa|ecdsa|ed25519)(_sk)?$/,
  /\.(pem|key|p8|ppk|p12|pfx|jks|keystore|jceks|keytab|kdbx|ovpn|tfvars|tfstate(\.backup)?)$|kubeconfig(\.ya?ml)?$/,
  /\/\.(ssh|gnupg|azure|config\/gcloud)\/|\/\.(aws\/(credentials$|sso\/|cli\/)|kube\/config$|docker\/config\.json$)/,
  /\/\.?(credentials?|secrets?|passwords?|client_secret[^/]*|[^/]*_accesskeys)(\.(json|ya?ml|toml|ini|properties|conf|txt|csv))?$/,
];
const PUBLIC_NAME =
  /[.-](example|sample|template|dist|pub)(\.env)?$|\/(example|sample)\.env$|\/known_hosts$|(trust|cacerts)[^/]*$/;
const PUBLIC_PEM = /-----BEGIN ((TRUSTED )?CERTIFICATE|(RSA |PGP )?PUBLIC KEY|X509 CRL|DH PARAMETERS)/;

/** Rows of data have columns of any name, so only the form of a value counts there. */
const ROWS = /\.(csv|tsv|jsonl|ndjson|log)$/i;
/** Programs that git ignores are generated as a rule, and these are not. */
const LOCAL_PROGRAM = /(local|secret|credential|creds|password|keys?|settings|config|env)[^/]*$/;

/** The object ids under which PKCS #12 and JKS hold a private or a secret key. A trust store has none. */
const KEY_BAGS = ['2a864886f70d010c0a0101', '2a864886f70d010c0a0102', '2a864886f70d010c0a0105', '2b060104012a02110101'];

function isBinaryKey(bytes: Buffer): boolean {
  const start = bytes.toString('hex', 0, 7);
  const isKeyStore = /^(30|feedfeed)/.test(start) && KEY_BAGS.some((id) => bytes.includes(id, 0, 'hex'));
  return isKeyStore || /^3082....020100/.test(start);
}

const isBinary = (bytes: Buffer) => bytes.subarray(0, 8000).some((byte) => byte > 0 && byte < 7);

function secretIn(text: string, file: string): string | undefined {
  if (/^kind: *["']?Secret\b/m.test(text) && /^(stringD|d)ata:/m.test(text)) return 'a Kubernetes Secret';
  const form = secretFormIn(text);
  if (form || ROWS.test(file)) return form;
  const assigned = assignedSecretIn(text, isProgram(file));
  return assigned && `a value for ${assigned.name}`;
}

/** Archives and other binary files are not looked into, except for key stores. */
function readFile(file: string): { secret?: string; isText: boolean; isPublic?: boolean } {
  let before: string | undefined;
  let isPublic = false;
  for (const chunk of chunksOf(file)) {
    if (before === undefined && isBinary(chunk))
      return { secret: isBinaryKey(chunk) ? 'a private key' : undefined, isText: false };
    const text = (before ?? '') + asciiOf(chunk);
    const secret = secretIn(text, file);
    if (secret) return { secret, isText: true };
    isPublic ||= PUBLIC_PEM.test(text);
    before = text.slice(-10_000);
  }
  return { isText: before !== undefined, isPublic };
}

const isForOwnerOnly = (file: string) => (statSync(file).mode & 0o044) === 0;

/** Why a file is taken to be private. `real` is where it leads, if it is a link. */
export function whyPrivate(file: string, real: string, isIgnoredByGit: boolean): PrivateSign | undefined {
  const { secret, isText, isPublic } = readFile(real);
  if (secret) return { holds: secret };
  const names = [file, real].map((name) => name.replaceAll(path.sep, '/').toLowerCase());
  const [name = ''] = names;
  if (isPublic || names.every((one) => PUBLIC_NAME.test(one))) return undefined;
  if (names.some((one) => PRIVATE_NAMES.some((form) => form.test(one)))) return { by: 'name' };
  // What a build has made, such as a jar, a wheel, a model or generated code, is ignored by git for another reason.
  const isHandWritten = isText && !ROWS.test(name) && (!isCode(name) || LOCAL_PROGRAM.test(name));
  if (isHandWritten && isIgnoredByGit) return { by: 'gitignore' };
  // Where the folder is closed too, that is the work of a umask.
  const isSetApart = isForOwnerOnly(real) && !isForOwnerOnly(path.dirname(real));
  return isHandWritten && isSetApart ? { by: 'mode' } : undefined;
}
