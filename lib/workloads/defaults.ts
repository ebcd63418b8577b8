import { Construct, type IConstruct } from 'constructs';
import type { Fields } from '../core/data';
import { rule } from '../core/findings';
import { found, inspect } from '../core/inspection';
import { object, readProps } from '../core/shape';
import { type RunOptions, runOptions } from './job-options';
import { workload, type WorkloadProps } from './props';

/** What `SparkDefaults` can set. Each workload takes the props that it has. */
export interface SparkDefaultsProps extends WorkloadProps, RunOptions {}

/** One source of props. */
export interface Layer<Props> {
  readonly props: Props;
  /** The path of the `SparkDefaults`, and undefined for a workload's own props. */
  readonly shared?: string;
}

const shape = object<SparkDefaultsProps>({ ...workload, ...runOptions });
const layersIn = new WeakMap<IConstruct, Layer<SparkDefaultsProps>[]>();
const used = new WeakSet<object>();

const unused = rule(
  'unused-defaults',
  'warning',
  'Defaults reach the workloads that are made after them in their scope, and there are none.',
  'Make the SparkDefaults before the workloads, in the chart or App that holds them.',
);

/**
 * Props for every job and server made after it in its scope, which may be the App, a chart or any construct.
 *
 * The nearer value wins. Maps (conf, env, labels, annotations, node selectors, mounts) and `driver` and `executor`
 * merge key by key, and all else is replaced whole.
 */
export class SparkDefaults extends Construct {
  constructor(scope: Construct, id: string, props: SparkDefaultsProps) {
    super(scope, id);
    const layer = { props: readProps(this, shape, props) ?? {}, shared: this.node.path };
    layersIn.set(scope, [...(layersIn.get(scope) ?? []), layer]);
    inspect(this, () => (used.has(layer) ? [] : [found(unused('props', undefined))]));
  }
}

/** The shared layers that reach a construct, farthest first. */
export function sharedLayers(construct: IConstruct): Layer<SparkDefaultsProps>[] {
  const layers = construct.node.scopes.flatMap((scope) => layersIn.get(scope) ?? []);
  for (const layer of layers) used.add(layer);
  return layers;
}

const MAPS = new Set(['sparkConf', 'hadoopConf', 'env', 'labels', 'annotations', 'nodeSelector', 'mounts']);

/** Props with nearer ones laid over them. */
export function merged<T extends object>(far: T, near: Partial<T>): T {
  const result = Object.assign({}, far) as Record<string, unknown>;
  for (const [name, value] of Object.entries(near as Fields)) {
    const before = result[name] as Fields | undefined;
    if (before && MAPS.has(name)) result[name] = { ...before, ...(value as Fields) };
    else result[name] = before && (name === 'driver' || name === 'executor') ? merged(before, value as Fields) : value;
  }
  return result as T;
}
