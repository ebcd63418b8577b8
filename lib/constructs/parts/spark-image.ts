import type { App } from 'cdk8s';
import { Construct } from 'constructs';
import { appOf, oneFor, synthesisOf } from '../../cdk8s/synthesis';
import { listApplication } from '../../image/application-context';
import { ApplicationImage } from '../../image/application-image';
import { BuiltImage } from '../../image/built-image';
import { type BuildContext, writeContexts } from '../../image/context';
import type { Image } from '../../image/image';
import {
  type ApplicationLayer,
  applicationLayer,
  type BaseImages,
  imageReference,
  type RegistryImageProps,
  registryImageProps,
  repositoryName,
  type SparkImageContents,
  type SparkImageProps,
  sparkImageProps,
} from '../../image/props';
import { RegistryImage } from '../../image/registry-image';
import { generatedName } from '../../model/props/names';
import { instance, object, required, type Shape } from '../../model/props/shape';
import type { Runtime } from '../../model/runtime';
import { runtimeOf } from '../../spark/versions';
import { note, propsOf } from '../inspection';

/** Props of an image that adds an application to another. */
export interface ApplicationImageProps extends ApplicationLayer {
  /** The image with Spark in it. */
  readonly base: SparkImage;
  /**
   * Where it is pushed, without a tag.
   * @default the repository of the base, if that is built here
   */
  readonly repository?: string;
  /** Another base image for the Maven stage. */
  readonly baseImages?: Pick<BaseImages, 'maven'>;
}

const registryName = object<{ reference: string }>({ reference: required(imageReference) });

/** The images that an App builds, in the order in which they were made. */
const imagesOf = oneFor((app: App): (BuiltImage | ApplicationImage)[] => {
  synthesisOf(app).after.push(() => contextsOf(app).length > 0 && writeContexts(app.outdir, contextsOf(app)));
  return [];
});

/** The build contexts of an App, bases first. */
export function contextsOf(app: App): BuildContext[] {
  const all = imagesOf(app).map((image) => image.context());
  return [...new Map(all.map((context) => [context.reference, context])).values()];
}

/** What is said of an image made elsewhere. */
class Declaration {
  constructor(
    readonly reference: unknown,
    readonly props: unknown,
  ) {}
}

/** A Spark image. Synth writes its build context under `<outdir>/images`, and `spark-constructs build` builds that. */
export class SparkImage extends Construct {
  /** An image made elsewhere. It must start Spark as the official images do. */
  static fromRegistry(scope: Construct, id: string, reference: string, props: RegistryImageProps): SparkImage {
    return new SparkImage(scope, id, new Declaration(reference, props));
  }

  /** @internal Undefined if the props cannot be used. */
  readonly _image?: Image;

  constructor(scope: Construct, id: string, props: SparkImageProps | ApplicationImageProps);
  /** @internal */
  constructor(scope: Construct, id: string, declaration: Declaration);
  constructor(scope: Construct, id: string, given: SparkImageProps | ApplicationImageProps | Declaration) {
    super(scope, id);
    if (given instanceof Declaration) this._image = this.madeElsewhere(given);
    else if ((given as Partial<ApplicationImageProps> | undefined)?.base === undefined) this._image = this.built(given);
    else this._image = this.onBase(given);
  }

  /** The image's full name. The tag follows from the contents, so read it after the workloads that use it are made. */
  get reference(): string {
    this._image?.markRead();
    return this._image?.reference() ?? '';
  }

  private madeElsewhere(declaration: Declaration): Image | undefined {
    const named = propsOf(this, registryName, { reference: declaration.reference });
    const props = propsOf(this, registryImageProps, declaration.props);
    return named && props && new RegistryImage(named.reference, props, this.runtimeFor(props));
  }

  private built(given: unknown): Image | undefined {
    const props = propsOf(this, sparkImageProps, given);
    if (!props) return undefined;
    const image = new BuiltImage(generatedName(this.node.path), props, this.runtimeFor(props));
    imagesOf(appOf(this)).push(image);
    note(this, { gainedAfterRead: image.gainedAfterRead });
    return props.files?.length || props.requirements || props.mavenProject ? this.withApplication(image, props) : image;
  }

  private onBase(given: unknown): Image | undefined {
    const props = propsOf(this, applicationImageProps, given);
    return props?.base._image && this.withApplication(props.base._image, props);
  }

  private withApplication(base: Image, props: Omit<ApplicationImageProps, 'base'>): Image | undefined {
    const { repository = base.repository, baseImages: { maven } = {} } = props;
    const flaws = repository ? [] : [{ at: 'repository', why: 'The base is not built here.', fix: 'Set repository.' }];
    const files = listApplication(props, appOf(this).outdir, flaws);
    note(this, { flaws });
    if (!repository) return undefined;
    const image = new ApplicationImage(base, { folder: generatedName(this.node.path), repository, files, maven });
    imagesOf(appOf(this)).push(image);
    return image;
  }

  private runtimeFor(props: SparkImageContents & Partial<SparkImageProps>): Runtime {
    const { sparkVersion, hadoopVersion, javaVersion, connectors = [], packages = [] } = props;
    // The shapes let no other versions through.
    const runtime = runtimeOf(sparkVersion, hadoopVersion) as Runtime;
    note(this, { image: { runtime, javaVersion, connectors, packages } });
    return runtime;
  }
}

/** A `SparkImage`. */
export const sparkImage: Shape<SparkImage> = instance(
  SparkImage,
  "SparkImage.fromRegistry(chart, 'Image', 'example/spark:4.1.4', { sparkVersion: '4.1.4' })",
);

const applicationImageProps = object<ApplicationImageProps>({
  ...applicationLayer,
  base: required(sparkImage),
  repository: repositoryName,
  baseImages: object<Pick<BaseImages, 'maven'>>({ maven: imageReference }),
});
