// Registries, reached through the builder, which has the user's logins and settings.
import { randomUUID } from 'node:crypto';
import { lookup } from 'node:dns/promises';
import { BlockList, isIPv6 } from 'node:net';
import { once, type Strings } from '../model';
import { lastLines, type Result, run, workingBuilder } from './builder';

/** The parts of the builders' answers that are read. */
interface Answer {
  readonly IndexConfigs?: Record<string, { Secure?: boolean }>;
  readonly InsecureRegistryCIDRs?: string[];
  readonly manifests?: Answer[];
  readonly Descriptor?: Answer;
  readonly platform?: Strings;
}

const jsonIn = ({ ok, stdout }: Result): Answer => (ok && /^[[{]/.test(stdout) ? JSON.parse(stdout) : {});

const familyOf = (address: string) => (isIPv6(address) ? 'ipv6' : 'ipv4');

/** `docker manifest` goes round the engine, so it must be told where the engine would do without TLS. */
async function dockerFlags(reference: string): Promise<string[]> {
  const [registry = ''] = reference.split('/');
  const config = jsonIn(await run('docker', ['info', '--format', '{{json .RegistryConfig}}']));
  if (config.IndexConfigs?.[registry]?.Secure === false) return ['--insecure'];

  const insecure = new BlockList();
  const ranges = (config.InsecureRegistryCIDRs ?? []).map((range) => range.split('/'));
  for (const [network = '', bits] of ranges) insecure.addSubnet(network, Number(bits), familyOf(network));
  const isHost = ranges.length > 0 && /[.:]|^localhost$/.test(registry);
  const found = isHost ? await lookup(registry.replace(/:\d+$/, '')).catch(() => undefined) : undefined;
  return found && insecure.check(found.address, familyOf(found.address)) ? ['--insecure'] : [];
}

const dockerInspect = async (reference: string) => [
  'manifest',
  'inspect',
  '--verbose',
  ...(await dockerFlags(reference)),
  reference,
];

/** Has podman or buildah make a list of these images in the registry, and then drops it. */
async function withList(builder: string, references: readonly string[], last: (list: string) => string[]) {
  const list = `spark-constructs-list-${randomUUID()}`;
  const additions = references.map((reference) => ['add', '--all', list, `docker://${reference}`]);
  let result = await run(builder, ['manifest', 'create', list]);
  for (const step of [...additions, last(list)]) if (result.ok) result = await run(builder, ['manifest', ...step]);
  await run(builder, ['manifest', 'rm', list]);
  return result;
}

/** Asks a registry for an image, and gives the platforms that it is there for, as `linux/amd64`. */
export async function askRegistry(builder: string, reference: string): Promise<Result & { platforms: string[] }> {
  // The others' `inspect` looks at local images first, and fails on any that is no list. Adding to a list asks.
  const result =
    builder === 'docker'
      ? await run(builder, await dockerInspect(reference))
      : await withList(builder, [reference], (list) => ['inspect', list]);
  const answer = jsonIn(result);
  const platforms = (answer.manifests ?? [answer].flat()).map((entry) => (entry.Descriptor ?? entry).platform ?? {});
  // An attestation is listed as an image for an unknown platform.
  const known = platforms.filter(({ architecture }) => architecture && architecture !== 'unknown');
  return { ...result, platforms: known.map(({ os, architecture }) => `${os}/${architecture}`) };
}

/** Pushes one image that stands for these, which the registry has, each for another platform. */
export async function pushList(builder: string, reference: string, parts: readonly string[]): Promise<Result> {
  if (builder !== 'docker') return withList(builder, parts, (list) => ['push', '--all', list, `docker://${reference}`]);
  const flags = await dockerFlags(reference);
  const made = await run(builder, ['manifest', 'create', '--amend', ...flags, reference, ...parts]);
  return made.ok ? run(builder, ['manifest', 'push', '--purge', ...flags, reference]) : made;
}

const REFUSED = /unauthorized|denied|authentication required|no basic auth credentials|\b40[13] /i;

/** A function that gives the platforms for which the registry has an image, or undefined. It throws where that cannot be told. */
export function registryProbe(wanted?: string): (reference: string) => Promise<string[] | undefined> {
  const working = once(() => workingBuilder(wanted));
  return async (reference) => {
    const builder = await working();
    const result = await askRegistry(builder, reference);
    if (result.ok) return result.platforms;
    // Docker says "no such manifest" of a registry that refuses it too, and only its debug log has the reason.
    const { output } =
      builder === 'docker' ? await run(builder, ['--debug', ...(await dockerInspect(reference))]) : result;
    if (REFUSED.test(output))
      throw new Error(`the registry refuses ${builder}. Run \`${builder} login ${reference.split('/')[0]}\`.`);
    if (/(manifest|name) unknown|no such manifest|not found/i.test(result.output)) return undefined;
    throw new Error(lastLines(result, 1));
  };
}
