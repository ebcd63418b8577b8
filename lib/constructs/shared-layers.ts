// The `SparkDefaults` of each scope.
import type { IConstruct } from 'constructs';
import { oneFor } from '../cdk8s/synthesis';
import type { Layer } from '../resolve/layers';

/** Props that a scope shares. */
export interface SharedLayer<Props = object> extends Layer<Props> {
  /** Whether a workload has taken them. */
  used?: boolean;
}

/** The layers that were made right in a scope, to which more can be added. */
export const layersIn = oneFor<IConstruct, SharedLayer[]>(() => []);

/** The shared layers that reach a construct, farthest first. `take` picks the props that it has. */
export function sharedLayers<Props>(construct: IConstruct, take = (props: Props) => props): Layer<Props>[] {
  const layers = construct.node.scopes.flatMap(layersIn);
  for (const layer of layers) layer.used = true;
  return layers.map(({ props, shared }) => ({ props: take(props as Props), shared }));
}

/** The path of the first job or session server under each scope. */
const firstWorkloads = new WeakMap<IConstruct, string>();

/** Says that a workload has taken its defaults, so that any which come later in its scopes miss it. */
export function noteWorkload({ node }: IConstruct): void {
  for (const scope of node.scopes) if (!firstWorkloads.has(scope)) firstWorkloads.set(scope, node.path);
}

/** The path of a workload that defaults would miss, if they were made in a scope now. */
export const missedIn = (scope: IConstruct) => firstWorkloads.get(scope);
