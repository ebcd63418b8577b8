// Finds the key that an unknown one was meant to be. It must stay silent on users' own keys and those of plug-ins.
import { distance } from 'fastest-levenshtein';
import { once } from '../model';
import { keyTable } from './tables';

/** Keys that are in guides and answers, and never were in Spark or Hadoop. */
const FOLKLORE: Readonly<Record<string, string>> = {
  'fs.s3a.region': 'fs.s3a.endpoint.region',
  'fs.s3a.awsAccessKeyId': 'fs.s3a.access.key',
  'fs.s3a.awsSecretAccessKey': 'fs.s3a.secret.key',
  'spark.num.executors': 'spark.executor.instances',
};

/** The same for prefixes, most of them guesses at how a pod gets a variable. */
const FOLK_PREFIXES: readonly (readonly [RegExp, string])[] = [
  [/^spark\.(kubernetes\.)?driver\.?[eE]nv\./, 'spark.kubernetes.driverEnv.'],
  [/^spark\.(kubernetes\.)?executor\.?[eE]nv\./, 'spark.executorEnv.'],
];

/** Nobody but their owners adds keys here, so a part too few is a mistake. */
export const CLOSED = /^(fs\.s3a|spark\.(kubernetes|executor|driver|dynamicAllocation|eventLog|history))\./;

/** No key of Spark or Hadoop comes near this length, so a longer one is no slip for any. */
export const LONGEST_KEY = 200;

const squashed = (key: string) => key.toLowerCase().replace(/[._-]/g, '');
const without = (parts: readonly string[], index: number, mark: string[] = []) =>
  parts.toSpliced(index, 1, ...mark).join('.');

/** Every key under its letters alone, under each way to blank one part, and under each way to drop one. Also each family of keys. */
const indexOfKeys = once(() => {
  const built = new Map<string, string[]>();
  const add = (name: string, key: string) => built.set(name, [...(built.get(name) ?? []), key]);
  for (const key of keyTable().keys()) {
    const parts = key.split('.');
    if (!key.endsWith('.')) add(`=${squashed(key)}`, key);
    parts.forEach((_, position) => {
      add(without(parts, position, ['*']), key);
      if (position < parts.length - 1) built.set(`^${parts.slice(0, position + 1).join('.')}`, []);
      if (CLOSED.test(key) && position > 0 && position < parts.length - 1) add(`-${without(parts, position)}`, key);
    });
  }
  return built;
});

function isSlip(typed: string, real: string): boolean {
  // Short words and numbered ones differ on purpose: spark.ai and spark.ui, catalog1 and catalog2.
  if (real.length < 3 || typed.replace(/\d/g, '') === real.replace(/\d/g, '')) return false;
  const edits = distance(typed.toLowerCase(), real.toLowerCase());
  const swapped = edits === 2 && [...typed].sort().join() === [...real].sort().join();
  // Another first letter makes another word: spark.nlp, spark.xql.
  return swapped || (edits <= (real.length >= 9 ? 2 : 1) && (real.length > 5 || typed[0] === real[0]));
}

/** The key of a Spark minor version, or of any, that `key` misspells. */
export function meantKey(key: string, minor: string | undefined): string | undefined {
  if (key.length > LONGEST_KEY) return undefined;
  const [guess, real = ''] = FOLK_PREFIXES.find(([prefix]) => prefix.test(key)) ?? [];
  if (guess && !key.startsWith(real)) return key.replace(guess, real);
  const rowsOf = (name: string) => keyTable().get(name) ?? [];
  const isRead = (name: string) => rowsOf(name).some(({ minors }) => !minor || minors.includes(minor));
  const keys = indexOfKeys();
  const parts = key.split('.');
  // spark.app.mode is no slip for spark.api.mode, since spark.app is a family of its own.
  const isFamily = (given: readonly string[], position: number) =>
    position < given.length - 1 && keys.has(`^${given.slice(0, position + 1).join('.')}`);
  const slips = (given: readonly string[]) =>
    given.flatMap(
      (part, position) =>
        keys
          .get(without(given, position, ['*']))
          ?.filter((real) => !isFamily(given, position) && isSlip(part, real.split('.')[position] ?? '')) ?? [],
    );
  const whole = [
    ...(Object.hasOwn(FOLKLORE, key) ? [FOLKLORE[key] as string] : []),
    ...(keys.get(`=${squashed(key)}`) ?? []),
    ...slips(parts),
    ...(CLOSED.test(key) ? (keys.get(`-${key}`) ?? []) : []),
    key.replace(/^spark\.kubernetes\.(?=driver|executor|dynamicAllocation|eventLog|sql)/, 'spark.'),
    key.replace(
      /^spark\.(?=(driver|executor|container|authenticate|allocation)\.|memoryOverheadFactor)/,
      'spark.kubernetes.',
    ),
  ].find(isRead);
  if (whole) return whole;
  // A prefix that takes any ending, as in spark.kubernetes.driver.labels.team.
  for (let length = Math.min(parts.length - 1, 5); length > 1; length--) {
    const head = [...parts.slice(0, length), ''];
    const inKubernetes = head.join('.').replace(/^spark\.(?=(driver|executor)\.\w)/, 'spark.kubernetes.');
    const candidates = [
      ...slips(head),
      ...(inKubernetes === head.join('.') || !keyTable().has(inKubernetes) ? [] : [inKubernetes]),
    ];
    const prefix = candidates.find((real) => CLOSED.test(real) || /^spark\.(hadoop|executorEnv)\.$/.test(real));
    if (prefix) return prefix + parts.slice(length).join('.');
  }
  return undefined;
}
