// From S3A's keys to a store.
import { type Fields, isPlain } from '../../../model';
import { HADOOP, isFalse, isTrue, PROTOCOL_KEY, S3A_FILE_SYSTEM } from '../../../spark';
import { type Draft, pruned } from '../draft';
import type { Secrets } from './secrets';

const S3A = `${HADOOP}fs.s3a.`;
const PROVIDER = `${S3A}aws.credentials.provider`;
const KEYS = ['access.key', 'secret.key', 'session.token'].map((option) => S3A + option);
const VARIABLES = ['AWS_ACCESS_KEY_ID', 'AWS_SECRET_ACCESS_KEY', 'AWS_SESSION_TOKEN'];
const ENTRY_PROPS = ['accessKeyIdKey', 'secretAccessKeyKey', 'sessionTokenKey'];

/** Whether a job names a path or a setting of S3A. */
export const usesS3 = ({ original: { conf, props } }: Draft) =>
  /s3a:\/\/|fs\.s3a\./.test(JSON.stringify([conf, props]));

/** The credentials, where they are a pair of keys in conf or in both roles' variables, and nothing else is tried. */
function credentialsOf(draft: Draft, secrets: Secrets): Fields | undefined {
  const inConf = KEYS.map((key) => draft.conf[key]);
  const inEnv = VARIABLES.map((name) => draft.get('env', name));
  const isInConf = inConf.some(Boolean);
  const isInRole = VARIABLES.some((name) => draft.get('driver', 'env', name) ?? draft.get('executor', 'env', name));
  const takesKeys = isInConf ? /(Simple|Temporary)AWS\w+$/ : /(EnvironmentVariable|Default)\w+$/;
  const given = (isInConf ? inConf : inEnv).filter((value, index) => index < 2 || value);
  if (isInRole || (isInConf && inEnv.some(Boolean)) || !takesKeys.test(draft.conf[PROVIDER] ?? 'SimpleAWSDefault_'))
    return undefined;

  const isLiteral = given.every((value) => typeof value === 'string' && !value.includes('${env'));
  const references = given.filter(isPlain);
  const isInOneSecret =
    references.filter(({ secret }) => secret && secret === references[0]?.secret).length === given.length;
  if (!isLiteral && !isInOneSecret) return undefined;
  const values = () => Object.fromEntries(given.map((value, index) => [VARIABLES[index], `${value}`]));
  const secret = references[0]?.secret ?? secrets.holding(draft, values());
  const note = `the store's credentials, in the Secret ${secret}`;
  for (const key of KEYS) draft.take(key, 'changed', note);
  draft.take(PROVIDER, 'changed', note);
  for (const name of isInConf ? [] : VARIABLES.slice(0, given.length)) {
    draft.set(['env', name], undefined);
    draft.note(`env.${name}`, isLiteral ? 'changed' : 'kept', note);
  }
  const entries = given.map((_, index) => {
    const key = references[index]?.key ?? VARIABLES[index];
    return [ENTRY_PROPS[index], index < 2 && key === VARIABLES[index] ? undefined : key];
  });
  return { secret, ...Object.fromEntries(entries) };
}

/** Makes a store of the settings for all buckets. Those for one bucket stay in `hadoopConf`. */
export function liftS3(draft: Draft, secrets: Secrets): void {
  if (!usesS3(draft)) return;
  const keys = ['endpoint', 'endpoint.region', 'path.style.access'].map((option) => S3A + option);
  const [host, region, pathStyle] = keys.map((key) => draft.conf[key]?.trim() || undefined);
  const isPlainHttp = host && !host.includes('://') && isFalse(draft.conf[`${S3A}connection.ssl.enabled`]);
  const isOwnStore = host !== undefined && !/amazonaws\.com/.test(host);
  const settings = {
    endpoint: isPlainHttp ? `http://${host}` : host,
    region,
    pathStyle: isTrue(pathStyle) === isOwnStore ? undefined : isTrue(pathStyle),
  };
  const storeOf = (s3?: object) => [s3 ? { s3 } : 's3'];
  const fits = draft.set(['storage'], storeOf(pruned(settings)));
  for (const key of fits ? keys : []) draft.take(key, 'kept', 'storage');
  draft.set(['storage'], storeOf(pruned({ ...(fits && settings), credentials: credentialsOf(draft, secrets) })));
  if (draft.conf[`${S3A}impl`] === S3A_FILE_SYSTEM) draft.take(`${S3A}impl`, 'left out', "it is Hadoop's own default");

  const isPrebuilt = draft.image.reference !== undefined;
  if (!isPrebuilt || draft.conf[PROTOCOL_KEY]) return;
  const named = draft.conf[`${S3A}committer.name`];
  if (named && named !== 'file')
    draft.take(`${S3A}committer.name`, 'left out', `it had no effect without ${PROTOCOL_KEY}`);
  const algorithm = `${HADOOP}mapreduce.fileoutputcommitter.algorithm.version`;
  const isSecond = draft.take(algorithm, 'kept', 'committer')?.trim() === '2';
  draft.set(['committer'], isSecond ? { file: { version: 2 } } : 'file');
  draft.note('committer', 'added', 'the file committer as before, since the image may lack the jars for any other');
}
