import type { App } from 'cdk8s';
import { Construct, type IConstruct } from 'constructs';
import { CONNECTOR_NAMES, CONNECTORS } from '../core/connectors';
import { type Strings, unique } from '../core/data';
import { type Problem, rule } from '../core/findings';
import { FromFactory } from '../core/from-factory';
import { afterSynth, found, inspect } from '../core/inspection';
import { jarProblems } from '../core/jar-fit';
import { generatedName } from '../core/names';
import type { ImageContents } from '../core/plan';
import { instance, invalidProp, object, readProps, required, type Shape } from '../core/shape';
import { type Runtime, runtimeOf } from '../core/versions';
import { APP, applicationContext, listApplication } from './application-context';
import { type BuildContext, contextOf, writeContexts } from './context';
import * as shapes from './props';
import type { ApplicationLayer, BaseImages, RegistryImageProps, SparkImageProps } from './props';
import { mavenImage, type Needs, runtimeContext } from './runtime-context';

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

const unavailableConnector = rule(
  'connector-unavailable',
  'error',
  'Hadoop {hadoop}, which Spark {spark} has, ships no such connector.',
  'Leave it out. Spark 4 reaches Swift through its S3 API: new S3Storage({ endpoint, eventuallyConsistent: true }).',
);
const readTooEarly = rule(
  'image-read-too-early',
  'error',
  'Its reference was read before a workload needed {what}, so the tag that was read names an image without it.',
  'List that in the props of the image, or read reference after the last workload is made.',
);

const registryName = object<{ reference: string }>({ reference: required(shapes.imageReference) });

const imagesOfApp = new WeakMap<IConstruct, SparkImage[]>();

/** The build contexts of an App, bases first. */
export function contextsOf(app: IConstruct): BuildContext[] {
  const all = (imagesOfApp.get(app) ?? []).flatMap((image) => image._contexts());
  return [...new Map(all.map((context) => [context.reference, context])).values()];
}

/** A Spark image. Synth writes its build context under `<outdir>/images`, and `spark-constructs build` builds that. */
export class SparkImage extends Construct {
  /** An image made elsewhere. It must start Spark as the official images do. */
  static fromRegistry(scope: Construct, id: string, reference: string, props: RegistryImageProps): SparkImage {
    return new SparkImage(scope, id, FromFactory.props({ reference, props }));
  }

  /** @internal Undefined if the props cannot be used. */
  readonly _runtime?: Runtime;
  /** @internal The uid that pods run as. */
  readonly _user: number = 185;

  private readonly base?: SparkImage;
  private readonly built?: SparkImageProps;
  private readonly registered?: RegistryImageProps & { readonly reference: string };
  private readonly repository?: string;
  private readonly application?: { readonly files: Strings; readonly maven: string };
  private needs: Needs = { connectors: [], packages: [], python: false };
  private wasRead = false;
  private cached?: { readonly from: unknown; readonly contexts: BuildContext[] };

  constructor(scope: Construct, id: string, props: SparkImageProps | ApplicationImageProps) {
    super(scope, id);
    const problems: Problem[] = [];
    let layer: SparkImageProps | ApplicationImageProps | undefined;
    const elsewhere = FromFactory.in<{ reference: unknown; props: unknown }>(props);

    if (elsewhere) {
      const named = readProps(this, registryName, { reference: elsewhere.reference });
      const contents = readProps(this, shapes.registryImageProps, elsewhere.props);
      this.registered = named && contents && { ...contents, ...named };
      this._user = contents?.user ?? this._user;
    } else if ((props as Partial<ApplicationImageProps> | undefined)?.base !== undefined) {
      layer = readProps(this, applicationImageProps, props);
      this.base = layer?.base;
      this._user = this.base?._user ?? this._user;
    } else {
      layer = this.built = readProps(this, shapes.sparkImageProps, props);
    }

    const own = this.built ?? this.registered;
    this.repository = layer?.repository ?? this.base?.repository;
    const runtime = own ? runtimeOf(own.sparkVersion, own.hadoopVersion) : this.base?._runtime;
    if (runtime && layer && !this.repository) {
      problems.push(
        invalidProp('repository', undefined, { why: 'The base is not built here.', fix: 'Set repository.' }),
      );
    } else this._runtime = runtime;

    if (runtime && own) problems.push(...contentProblems(own, runtime));
    if (this.built) this._require(this.built);
    if (runtime && layer && (this.base || layer.files?.length || layer.requirements || layer.mavenProject)) {
      this.application = {
        files: listApplication(layer, (this.node.root as App).outdir, problems),
        maven: layer.baseImages?.maven ?? mavenImage(this.root().built?.javaVersion ?? runtime.java),
      };
      const files = Object.keys(this.application.files);
      this._require({
        python: files.some((name) => name === 'requirements.txt' || /^app\/.*\.py$/.test(name)) || undefined,
      });
    }
    inspect(this, [found(...problems)]);
    if (layer) this.register();
  }

  /** The image's full name. The tag follows from the contents, so read it after the workloads that use it are made. */
  get reference(): string {
    this.root().wasRead = true;
    return this._reference();
  }

  /** @internal Whether `_require` can add to it. */
  get _extensible(): boolean {
    return this.root().built !== undefined;
  }

  /** @internal Whether it has the library's own jar, as every image does that is built here in whole or in part. */
  get _hasOwnJar(): boolean {
    return this.registered === undefined;
  }

  /** @internal Adds what a workload needs, where the image is built here. */
  _require(more: Partial<Needs>): void {
    const root = this.root();
    const { built, needs } = root;
    if (!built) return;
    const next: Needs = {
      connectors: CONNECTOR_NAMES.filter((name) => needs.connectors.includes(name) || more.connectors?.includes(name)),
      packages: unique([...needs.packages, ...(more.packages ?? [])]).sort(),
      python: built.python ?? (needs.python || more.python === true),
    };
    const items = ({ connectors, packages, python }: Needs) => [
      ...connectors,
      ...packages,
      ...(python ? ['python'] : []),
    ];
    const added = items(next).filter((item) => !items(needs).includes(item));
    if (added.length === 0) return;
    root.needs = next;
    if (root.wasRead) inspect(root, [found(readTooEarly('reference', undefined, { what: added.join(', ') }))]);
  }

  /** @internal What is known to be in it. */
  _contents(): ImageContents {
    const { built, registered, needs } = this.root();
    const names = this.lineage().flatMap((image) => Object.keys(image.application?.files ?? {}));
    const listed = built && !names.some((name) => name.startsWith('project/'));
    const files = names.filter((name) => name.startsWith('app/')).map((name) => APP + name.slice('app'.length));
    const java = built?.javaVersion ?? this._runtime?.java;
    return built
      ? {
          built: true,
          ...needs,
          java,
          hive: !built.hadoopVersion,
          files: listed && files.length > 0 ? files : undefined,
        }
      : { built: false, connectors: registered?.connectors ?? [], python: registered?.python, packages: [] };
  }

  /** @internal The full name as it stands now. */
  _reference(): string {
    return this._contexts().at(-1)?.reference ?? this.registered?.reference ?? '';
  }

  /** @internal What must be built for it, without what its base needs. */
  _contexts(): BuildContext[] {
    const { _runtime: runtime, repository, built, application } = this;
    if (!runtime || !repository) return [];
    const from = this.base?._reference() ?? this.needs;
    if (this.cached?.from === from) return this.cached.contexts;

    const folder = generatedName(this);
    const contexts = built
      ? [contextOf(folder, repository, runtime.spark, runtimeContext(built, runtime, this.needs))]
      : [];
    if (application) {
      const base = contexts[0]?.reference ?? (from as string);
      const lacksOwnJar = this.base?._hasOwnJar === false;
      const files = applicationContext(application.files, {
        base,
        maven: application.maven,
        user: this._user,
        lacksOwnJar,
      });
      contexts.push(contextOf(`${folder}-app`, repository, `${runtime.spark}-app`, files));
    }
    this.cached = { from, contexts };
    return contexts;
  }

  private lineage(): SparkImage[] {
    return [...(this.base?.lineage() ?? []), this];
  }

  private root(): SparkImage {
    return this.base?.root() ?? this;
  }

  private register(): void {
    const app = this.node.root as App;
    if (!imagesOfApp.has(app)) {
      imagesOfApp.set(app, []);
      afterSynth(app, () => writeContexts(app.outdir, contextsOf(app)));
    }
    imagesOfApp.get(app)?.push(this);
  }
}

/** A `SparkImage`. */
export const sparkImage: Shape<SparkImage> = instance(
  SparkImage,
  "SparkImage.fromRegistry(chart, 'Image', 'example/spark:4.1.4', { sparkVersion: '4.1.4' })",
);

const applicationImageProps = object<ApplicationImageProps>({
  ...shapes.applicationLayer,
  base: required(sparkImage),
  repository: shapes.repository,
  baseImages: object<Pick<BaseImages, 'maven'>>({ maven: shapes.imageReference }),
});

function contentProblems(props: Partial<SparkImageProps>, runtime: Runtime): Problem[] {
  const { javaVersion, connectors = [], packages = [] } = props;
  const wrongJava = {
    why: `Spark ${runtime.line} does not run on it.`,
    fix: `Use one of ${runtime.javas.join(', ')}.`,
  };
  return [
    ...(javaVersion && !runtime.javas.includes(javaVersion)
      ? [invalidProp('javaVersion', `${javaVersion}`, wrongJava)]
      : []),
    ...connectors
      .filter((name) => CONNECTORS[name].available?.(runtime) === false)
      .map((name) => unavailableConnector('connectors', name, { hadoop: runtime.hadoop, spark: runtime.spark })),
    ...packages.flatMap((jar) => jarProblems('packages', jar, runtime)),
  ];
}
