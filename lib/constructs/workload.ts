// The way through the stages, which is the same for every job and server.
import { Chart, Lazy } from 'cdk8s';
import { Construct } from 'constructs';
import { Manifest } from '../cdk8s/manifest';
import { objectsFor } from '../cdk8s/objects';
import { oneFor } from '../cdk8s/synthesis';
import { explain } from '../checks/explain';
import type { Image } from '../image/image';
import { registryImage } from '../image/registry-image';
import {
  defined,
  generatedName,
  type KubeObject,
  MARKS,
  type Resolved,
  RESOLVES_TOKENS,
  type Settled,
  type WorkloadOptions,
} from '../model';
import * as is from '../model/schema';
import { childrenOf, manifestOf } from '../render/children';
import type { Renderer } from '../render/renderer';
import { merged } from '../resolve/layers';
import type { EventLog, Resolution, ResolveRequest } from '../resolve/request';
import { ANY_RUNTIME } from '../spark';
import type { CommonProps } from './common-props';
import { inspect, markPlaceholder, note, propsOf } from './inspection';
import { observeWorkload, referencesOf, sizesOf, sourcesIn } from './observe';
import { keptForDemand, templateOf } from './on-demand';
import type { Catalog } from './parts/catalog';
import type { Committer } from './parts/committer';
import { noteWorkload, sharedLayers } from './shared-layers';

/** The props that are instances of public classes, as far as a workload has them. */
interface Given extends CommonProps, WorkloadOptions {
  readonly name?: string;
  readonly committer?: Committer;
  readonly catalogs?: readonly Catalog[];
  readonly historyServer?: { readonly _eventLog?: EventLog } | false;
}

/** How one kind of workload takes each stage. */
export interface Stages<Props extends Given = Given> {
  readonly declaration: is.Prop<Props>;
  /** A placeholder for props that cannot be used, so that the construct is whole. Their finding stops synth. */
  readonly placeholder: Props;
  /** What it takes of shared defaults, where that is not all. */
  readonly share?: (props: Given) => Given;
  /** What it takes of its image, where that is not all. */
  readonly imageFor?: (image: Image, layers: readonly Given[]) => Image;
  resolve(request: ResolveRequest<Props>): Resolution<Props>;
  renderer(workload: Resolved<Props>): Renderer<Props>;
}

const PLACEHOLDER_IMAGE = registryImage('', {}, ANY_RUNTIME);

/** What a chart's workloads have in common, with the names of the objects that they share. */
const commonTo = oneFor(({ node, namespace }: Chart) => ({
  name: generatedName(node.path),
  namespace,
  byPulumi: node.tryGetContext(RESOLVES_TOKENS) === true,
  made: new Set(),
  workloads: [] as Resolved[],
}));

/** What jobs and servers have in common. */
export abstract class Workload extends Construct {
  /** The name of its objects. */
  readonly name: string;
  /** The service account of its pods. */
  readonly serviceAccountName: string;
  /** @internal */
  protected readonly _resolution: Resolution;
  /** @internal Undefined where its props or its image cannot be used. */
  protected readonly _image?: Image;
  /** @internal The object of one run, as a job on demand keeps it. */
  protected readonly _template: () => KubeObject;

  /** @internal */
  protected constructor(scope: Construct, id: string, given: Given | undefined, stages: Stages) {
    super(scope, id);
    this.name = typeof given?.name === 'string' ? given.name : generatedName(this.node.path);

    const own = propsOf(this, stages.declaration, given);
    const layers = [...sharedLayers(this, stages.share), { props: own ?? stages.placeholder }];
    const props = layers.reduce<Given>((all, layer) => merged(all, layer.props), {});
    if (own && !props.image) note(this, { propErrors: [is.missingProp('image')] });
    const image = own && props.image?._image;
    this._image =
      image &&
      (stages.imageFor?.(
        image,
        layers.map((layer) => layer.props),
      ) ??
        image);

    this._resolution = stages.resolve({
      name: this.name,
      chart: commonTo(Chart.of(this)),
      layers,
      props,
      image: (this._image ?? PLACEHOLDER_IMAGE).traits,
      stores: props.storage?.map((storage) => storage._store) ?? [],
      committer: props.committer?._choice,
      catalogs: props.catalogs?.map((catalog) => catalog._choice),
      eventLog: props.historyServer ? props.historyServer._eventLog : undefined,
    });
    if (this._resolution.kind !== 'history') noteWorkload(this);
    this.serviceAccountName = this._resolution.account.name;
    this._image?.root?.require(this._resolution.needs);
    const { facts, needs, ...resolved } = this._resolution;
    if (this._image) note(this, ...facts);
    this._template = addObjects(this, resolved, stages.renderer(this._resolution), this._image);
  }

  /** The effective conf with who set each key, and what its pods request. */
  explain(): string {
    if (!this._image) return `${this.node.path} has props that cannot be used. Synthesize to see them.`;
    return explain({ ...this._resolution, image: this._image.current().reference });
  }
}

/** The main object's spec is rendered at synth, when the image's tag is known, and checked before it is written. */
function addObjects(
  owner: Construct,
  resolved: Resolved,
  renderer: Renderer,
  usable: Image | undefined,
): () => KubeObject {
  const chart = Chart.of(owner);
  const image = usable ?? PLACEHOLDER_IMAGE;
  const objects = () => objectsFor(referencesOf(resolved), chart);
  const settle = (): Settled => {
    const sources = resolved.kind === 'job' ? [] : sourcesIn(objects());
    return { image: image.current().reference, contents: image.contents(), sources, ...resolved };
  };

  const { made, workloads } = commonTo(chart);
  workloads.push(resolved);
  for (const child of childrenOf(resolved, renderer, workloads)) {
    const { id, sharedAs, spec } = child;
    // The first workload to need a shared object holds it, so that it is applied before them all.
    if (usable && sharedAs && made.has(sharedAs)) continue;
    if (usable && sharedAs) made.add(sharedAs);
    const manifest = manifestOf(resolved, child);
    new Manifest(owner, id, spec ? { ...manifest, spec: () => spec(renderer.pods(settle())) } : manifest);
  }

  const spec = () => {
    const settled = settle();
    return renderer.spec(settled, renderer.pods(settled));
  };
  const { apiVersion, kind, name, labels } = renderer.head(resolved);
  const annotations = resolved.historyUrl && { [MARKS.history]: resolved.historyUrl };
  const metadata = { name, labels: defined({ ...labels, [MARKS.definition]: resolved.definition }), annotations };
  const object = manifestOf(resolved, { apiVersion, kind, fields: { metadata, spec } });
  const template = () => templateOf(chart, resolved, { ...object, spec });
  const main = new Manifest(
    owner,
    'Resource',
    resolved.onDemand ? keptForDemand(chart, resolved, object.metadata, template) : object,
  );
  if (image.names && (resolved.onDemand || resolved.schedule))
    main.metadata.addAnnotation(MARKS.imageParts, Lazy.any({ produce: () => image.current().parts }));
  if (resolved.onDemand || resolved.schedule) main.metadata.addAnnotation(MARKS.sparkVersion, resolved.runtime.spark);
  const observe = () => {
    const settled = settle();
    const pods = renderer.pods(settled);
    return [...observeWorkload(settled, pods, objects(), main), ...sizesOf(owner, settled, pods)];
  };
  if (usable) inspect(owner, observe);
  else markPlaceholder(owner);
  return template;
}
