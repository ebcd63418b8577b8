// The way through the stages, which is the same for every job and server.
import { Chart } from 'cdk8s';
import { Construct } from 'constructs';
import { Manifest } from '../cdk8s/manifest';
import { objectsFor } from '../cdk8s/objects';
import { oneFor } from '../cdk8s/synthesis';
import { explain } from '../checks/explain';
import type { Image } from '../image/image';
import { RegistryImage } from '../image/registry-image';
import { generatedName } from '../model/props/names';
import { missingProp, type Shape } from '../model/props/shape';
import type { WorkloadOptions } from '../model/props/workload';
import type { Resolved } from '../model/workload';
import { childrenOf, manifestOf } from '../render/children';
import type { Rendered, Renderer } from '../render/renderer';
import { merged } from '../resolve/layers';
import type { EventLog, Resolution, ResolveRequest } from '../resolve/request';
import { ANY_RUNTIME } from '../spark/versions';
import type { CommonProps } from './common-props';
import { inspect, note, propsOf } from './inspection';
import { observeWorkload, referencesOf, sourcesIn } from './observe';
import type { Committer } from './parts/committer';
import { sharedLayers } from './shared-layers';

/** The props that are instances of public classes, as far as a workload has them. */
interface Given extends CommonProps, WorkloadOptions {
  readonly name?: string;
  readonly committer?: Committer;
  readonly historyServer?: { readonly _eventLog?: EventLog } | false;
}

/** How one kind of workload takes each stage. */
export interface Stages<Props extends Given = Given> {
  readonly shape: Shape<Props>;
  /** Stands in for props that cannot be used, so that the construct is whole. Their finding stops synth. */
  readonly standIn: Props;
  /** What it takes of shared defaults, where that is not all. */
  readonly share?: (props: Given) => Given;
  resolve(request: ResolveRequest<Props>): Resolution<Props>;
  renderer(workload: Resolved): Renderer<Props>;
}

const STAND_IN_IMAGE: Image = new RegistryImage('', {}, ANY_RUNTIME);

const sharedNamesOf = oneFor<Chart, Set<string>>(() => new Set());

/** What jobs and servers have in common. */
export abstract class Workload extends Construct {
  /** The name of its objects. */
  readonly name: string;
  /** The service account of its pods. */
  readonly serviceAccountName: string;
  /** @internal */
  protected readonly _resolution: Resolution;
  /** @internal Undefined where something stands in for its props or its image. */
  protected readonly _image?: Image;

  /** @internal */
  protected constructor(scope: Construct, id: string, given: Given | undefined, stages: Stages) {
    super(scope, id);
    this.name = typeof given?.name === 'string' ? given.name : generatedName(this.node.path);

    const own = propsOf(this, stages.shape, given);
    const shared = sharedLayers(this, stages.share);
    const layers = [...shared, { props: own ?? stages.standIn }];
    const props = layers.reduce<Given>((all, layer) => merged(all, layer.props), {});
    if (own && !props.image) note(this, { flaws: [missingProp('image')] });
    this._image = own && props.image?._image;

    const chart = Chart.of(this);
    this._resolution = stages.resolve({
      name: this.name,
      chart: { path: chart.node.path, namespace: chart.namespace },
      layers,
      props,
      image: (this._image ?? STAND_IN_IMAGE).traits,
      stores: props.storage?.map((storage) => storage._store) ?? [],
      committer: props.committer?._choice,
      eventLog: props.historyServer ? props.historyServer._eventLog : undefined,
    });
    this.serviceAccountName = this._resolution.account.name;
    this._image?.require(this._resolution.needs);
    if (this._image) note(this, ...this._resolution.facts);

    const renderer = stages.renderer(this._resolution);
    const made = sharedNamesOf(chart);
    for (const child of childrenOf(this._resolution, renderer)) {
      // The first workload to need a shared object holds it, so that it is applied before them all.
      if (child.sharedAs && made.has(child.sharedAs)) continue;
      if (child.sharedAs) made.add(child.sharedAs);
      new Manifest(this, child.id, manifestOf(this._resolution, child));
    }
    this.addMainObject(renderer);
  }

  /** The effective conf with who set each key, and what its pods request. */
  explain(): string {
    if (!this._image) return `${this.node.path} has props that cannot be used. Synthesize to see them.`;
    return explain({ ...this._resolution, image: this._image.reference() });
  }

  /** Its spec is rendered at synth, when the image's tag is known, and checked before it is written. */
  private addMainObject(renderer: Renderer): void {
    const { _resolution: resolved, _image: image = STAND_IN_IMAGE } = this;
    const settle = () => {
      const objects = objectsFor(referencesOf(resolved), Chart.of(this));
      const sources = resolved.kind === 'job' ? [] : sourcesIn(objects);
      return { image: image.reference(), contents: image.contents(), sources, objects, ...resolved };
    };
    // What was rendered for the checks is written next. docs/benchmarks.md says what keeping it until then saves.
    let checked: Rendered | undefined;
    const spec = () => {
      const rendered = checked ?? renderer.render(settle());
      checked = undefined;
      return rendered.spec;
    };
    const { apiVersion, kind, name } = renderer.head(resolved);
    const child = { id: 'Resource', apiVersion, kind, fields: { metadata: { name }, spec } };
    const main = new Manifest(this, child.id, manifestOf(resolved, child));
    if (!this._image) return;
    inspect(this, () => {
      const settled = settle();
      checked = renderer.render(settled);
      return observeWorkload(settled, checked.pods, main);
    });
  }
}
