import type { App } from 'cdk8s';
import { Construct } from 'constructs';
import { appOf, oneFor, synthesisOf } from '../../cdk8s/synthesis';
import { applicationImage } from '../../image/application/image';
import { hasApplication, listApplication } from '../../image/application/layer';
import { builtImage } from '../../image/built-image';
import { type BuildContext, writeContexts } from '../../image/context';
import type { Image } from '../../image/image';
import { ApplicationLayer, BuildSettings, RegistryImageProps, SparkImageProps } from '../../image/props';
import { registryImage } from '../../image/registry-image';
import { downloadFacts } from '../../image/sources';
import { generatedName, type Misuse, type Runtime } from '../../model';
import * as is from '../../model/schema';
import { releaseAmong, runtimeOf, withScala } from '../../spark';
import { note, propsOf } from '../inspection';

/** The images that an App builds, in the order in which they were made. */
const imagesOf = oneFor((app: App) => {
  const images: { current(): BuildContext }[] = [];
  synthesisOf(app).after.push(() => {
    if (images.length > 0) writeContexts(app.outdir, contextsOf(app));
  });
  return images;
});

/** The build contexts of an App, bases first. */
export function contextsOf(app: App): BuildContext[] {
  const all = imagesOf(app).map((image) => image.current());
  return [...new Map(all.map((context) => [context.reference, context])).values()];
}

/** What is said of a prebuilt image. */
class Declaration {
  constructor(readonly given?: { reference: unknown; props: unknown }) {}
}

/** A Spark image. Synth writes its build context under `<outdir>/images`, and `spark-constructs build` builds that. */
export class SparkImage extends Construct {
  /** A prebuilt image. It must start Spark as the official images do. */
  static fromRegistry(scope: Construct, id: string, reference: string, props: RegistryImageProps): SparkImage {
    return new SparkImage(scope, id, new Declaration({ reference, props }));
  }

  /** @internal A placeholder for an image whose finding stops synth, so that its workloads add none of their own. */
  static _unusable(scope: Construct): SparkImage {
    return new SparkImage(scope, `unusable-${scope.node.children.length}`, new Declaration());
  }

  /** Makes the published type nominal. */
  declare private readonly brand: never;
  /** @internal Undefined if the props cannot be used. */
  readonly _image?: Image;

  constructor(scope: Construct, id: string, props: SparkImageProps | ApplicationImageProps);
  /** @internal */
  constructor(scope: Construct, id: string, declaration: Declaration);
  constructor(scope: Construct, id: string, given: SparkImageProps | ApplicationImageProps | Declaration) {
    super(scope, id);
    if (given instanceof Declaration) this._image = prebuilt(this, given);
    else if ((given as Partial<ApplicationImageProps> | undefined)?.base === undefined)
      this._image = built(this, given);
    else this._image = onBase(this, given);
  }

  /** The image's full name. The tag follows from the contents, so read it after the workloads that use it are made. */
  get reference(): string {
    if (this._image?.root) this._image.root.wasRead = true;
    return this._image?.current().reference ?? '';
  }
}

function prebuilt(owner: Construct, { given }: Declaration): Image | undefined {
  if (!given) return undefined;
  const named = propsOf(owner, registryName, { reference: given.reference });
  const props = propsOf(owner, RegistryImageProps, given.props);
  return named && props ? registryImage(named.reference, props, runtimeFor(owner, props, false)) : undefined;
}

function built(owner: Construct, given: unknown): Image | undefined {
  const props = propsOf(owner, SparkImageProps, given);
  if (!props) return undefined;
  const image = builtImage(generatedName(owner.node.path), props, runtimeFor(owner, props, true));
  imagesOf(appOf(owner)).push(image);
  note(owner, { gainedAfterRead: image.gainedAfterRead });
  if (hasApplication(props)) return layered(owner, image, props);
  note(owner, downloadFacts(props));
  return image;
}

function onBase(owner: Construct, given: unknown): Image | undefined {
  const props = propsOf(owner, ApplicationImageProps, given);
  return props?.base._image && layered(owner, props.base._image, props);
}

function layered(owner: Construct, base: Image, props: Omit<ApplicationImageProps, 'base'>): Image | undefined {
  const { repository = base.repository } = props;
  const listing = listApplication(props, appOf(owner).outdir);
  note(owner, { misuses: [...platformsBeyond(base, props), ...listing.misuses], imageFiles: listing.files });
  if (!repository) return void note(owner, { misuses: [{ cause: 'noRepository', at: 'repository' }] });
  const image = applicationImage(base, generatedName(owner.node.path), { ...props, repository }, listing);
  imagesOf(appOf(owner)).push(image);
  const dependencies = { runtime: base.traits.runtime, files: listing.files };
  note(owner, { dependencies }, downloadFacts({ ...props, ...image.settings }, listing.files));
  return image;
}

function platformsBeyond({ settings }: Image, { platform = [] }: BuildSettings): Misuse[] {
  const ofBase = [settings?.platform].flat();
  const lacking = settings ? [platform].flat().filter((one) => !ofBase.includes(one)) : [];
  return lacking.map((value) => ({ cause: 'basePlatform', at: 'platform', value }));
}

function runtimeFor(owner: Construct, props: Omit<SparkImageProps, 'repository'>, built: boolean): Runtime {
  const { sparkVersion, hadoopVersion, javaVersion, cometVersion, connectors = [], packages = [] } = props;
  // The declarations let no other versions through.
  const ofArchive = runtimeOf(sparkVersion, hadoopVersion) as Runtime;
  const scalas = built && hadoopVersion ? [ofArchive.scala] : ofArchive.scalas;
  const usual = { ...withScala(ofArchive, props.scalaVersion), scalas };
  const formats = {
    iceberg: props.icebergVersion ?? releaseAmong(packages, 'iceberg'),
    delta: props.deltaVersion ?? releaseAmong(packages, 'delta'),
  };
  const runtime = { ...usual, java: javaVersion ?? usual.java, formats, comet: cometVersion ?? usual.comet };
  note(owner, { image: { runtime, built, javaVersion, connectors, packages } });
  return runtime;
}

/** A `SparkImage`. */
export const sparkImage: is.Prop<SparkImage> = is.instance(
  SparkImage,
  "SparkImage.fromRegistry(chart, 'Image', 'example/spark:4.1.4', { sparkVersion: '4.1.4' })",
);

const registryName = is.inline({ reference: is.required(is.imageReference) });

const onTop = {
  /** The image with Spark in it. */
  base: is.required(sparkImage),
  /**
   * Where it is pushed, without a tag.
   * @default the repository of the base, if that is built here
   */
  repository: is.repositoryName,
  /** Other base images for the stages that compile. */
  baseImages: is.inline({ maven: is.imageReference, gradle: is.imageReference }),
};

/** Props of an image that adds an application to another. */
export interface ApplicationImageProps extends ApplicationLayer, BuildSettings, is.Props<typeof onTop> {}
export const ApplicationImageProps = is.object<ApplicationImageProps>({
  ...ApplicationLayer.declared,
  ...BuildSettings.declared,
  ...onTop,
});
