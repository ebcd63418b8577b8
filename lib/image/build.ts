import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { BuildOptions } from './props';
import { lastLines, type Result, run, workingBuilder } from './builder';
import { BUILD_ORDER, contextsIn, type WrittenImage } from './context';
import { askRegistry, pushList } from './registry';

interface Request extends BuildOptions {
  readonly push?: boolean;
  /** Builds what the registry has too, from newly pulled bases and with no cached layer. */
  readonly rebuild?: boolean;
}

type Show = (text: string) => void;

/** Those to build an image for. It throws where the request does not fit the image. */
function platformsOf({ reference, platforms }: WrittenImage, { platform, push }: Request): readonly string[] {
  const asked = platform?.split(',').map((one) => one.trim()) ?? [];
  const chosen = platforms.length > 0 ? platforms : asked;
  if (asked.some((one) => !chosen.includes(one)))
    throw new Error(`${reference} is for ${platforms.join(' and ')}, and not ${platform}. Change its platform prop.`);
  if (chosen.length > 1 && !push)
    throw new Error(`${reference} is for several platforms, which only a registry can hold under one tag. Add --push.`);
  return chosen;
}

const dockerfileOf = ({ folder }: WrittenImage) => readFileSync(join(folder, 'Dockerfile'), 'utf8');

function requireSecrets({ reference, secrets }: WrittenImage): void {
  const missing = secrets.filter((name) => !process.env[name]);
  if (missing.length > 0)
    throw new Error(`The build of ${reference} takes a secret from ${missing.join(' and ')}. Set that, and try again.`);
}

function buildFlags(builder: string, image: WrittenImage, { network: given, rebuild }: Request, mayPull: boolean) {
  const isDocker = builder === 'docker';
  const network = given ?? (isDocker ? undefined : 'host');
  return [
    ...(isDocker ? [] : ['--layers']),
    ...(network ? ['--network', network] : []),
    ...(rebuild ? ['--no-cache'] : []),
    ...(rebuild && mayPull ? [isDocker ? '--pull' : '--pull=always'] : []),
    ...image.secrets.flatMap((name) => ['--secret', `id=${name},env=${name}`]),
  ];
}

async function buildImage(builder: string, image: WrittenImage, flags: string[], request: Request, show: Show) {
  const { folder, reference } = image;
  const check = (verb: string, result: Result) => {
    if (!result.ok) throw new Error(`${builder} could not ${verb} ${reference}:\n${lastLines(result, 15)}`);
  };
  const make = async (tag: string, platform?: string) => {
    const args = ['build', ...flags, ...(platform ? ['--platform', platform] : []), '--tag', tag, folder];
    check('build', await run(builder, args, show));
    if (request.push) check('push', await run(builder, ['push', tag], show));
  };
  const platforms = platformsOf(image, request);
  if (platforms.length <= 1) return make(reference, platforms[0]);

  const tagFor = (platform: string) => `${reference}-${platform.split('/').slice(1).join('')}`;
  for (const platform of platforms) await make(tagFor(platform), platform);
  check('push', await pushList(builder, reference, platforms.map(tagFor)));
}

/** What a builder on this machine builds for, unless it is told. */
const ownPlatform = () => process.env.DOCKER_DEFAULT_PLATFORM || `linux/${process.arch.replace('x64', 'amd64')}`;

/** Why an image is to be built, or undefined if the registry has it for each platform. */
async function reasonToBuild(builder: string, image: WrittenImage, request: Request): Promise<string | undefined> {
  if (request.rebuild) return 'rebuilding it';
  const { ok, platforms } = await askRegistry(builder, image.reference);
  if (!ok) return 'building it';
  const isThere = (wanted: string) => platforms.includes(wanted.split('/', 2).join('/'));
  if (image.platforms.length > 0) return undefined;
  const [asked] = platformsOf(image, request);
  if (!asked && platforms.length > 0 && !isThere(ownPlatform()))
    throw new Error(
      `The registry has ${image.reference} for ${platforms.join(' and ')}, and this machine builds for ${ownPlatform()}. ` +
        "Set the image's platform prop to that of the cluster's nodes, which gives each platform a tag of its own.",
    );
  if (platformsOf(image, request).every(isThere)) return undefined;
  return `replacing the one for ${platforms.join(' and ')}, since only the platform prop gives each a tag of its own`;
}

/** Builds each image under `<outdir>/images` that its registry does not have. */
export async function buildImages(outdir: string, request: Request, show: Show): Promise<void> {
  const images = contextsIn(outdir);
  if (!images) {
    const list = join(outdir, 'images', BUILD_ORDER);
    throw new Error(`${list} does not exist. Synthesize a chart with a SparkImage first, or name its output folder.`);
  }
  for (const image of images) platformsOf(image, request);
  const builder = await workingBuilder(request.builder);
  const reasons: (string | undefined)[] = [];
  for (const image of images) reasons.push(await reasonToBuild(builder, image, request));
  images.filter((_, index) => reasons[index]).forEach(requireSecrets);

  // Pulling a base that was built here and not pushed would fail, or bring the old one back.
  const startsFromUnpushed = (image: WrittenImage) =>
    !request.push && images.some(({ reference }) => dockerfileOf(image).includes(reference));

  for (const [index, image] of images.entries()) {
    const reason = reasons[index];
    const news = reason ? `${builder} is ${reason}` : 'already in the registry';
    show(`[${index + 1}/${images.length}] ${image.reference}: ${news}\n`);
    if (!reason) continue;
    const flags = buildFlags(builder, image, request, request.rebuild === true && !startsFromUnpushed(image));
    await buildImage(builder, image, flags, request, show);
  }
}

/** Builds an image and its bases for one platform, unless the builder has them. It asks no registry. */
export async function buildForThisMachine(
  outdir: string,
  reference: string,
  builder: string,
  request: Pick<Request, 'network'>,
  show: Show,
) {
  const images = contextsIn(outdir) ?? [];
  const image = images.find((one) => one.reference === reference);
  if (!image || (await run(builder, ['image', 'inspect', reference])).ok) return;
  const bases = images.filter((other) => dockerfileOf(image).includes(other.reference));
  for (const base of bases) await buildForThisMachine(outdir, base.reference, builder, request, show);
  requireSecrets(image);
  show(`${reference}: ${builder} is building it\n`);
  const platforms = image.platforms.includes(ownPlatform()) ? [ownPlatform()] : image.platforms.slice(0, 1);
  await buildImage(builder, { ...image, platforms }, buildFlags(builder, image, request, false), request, show);
}
