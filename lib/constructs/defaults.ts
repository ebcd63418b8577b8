import { Construct } from 'constructs';
import * as is from '../model/schema';
import { inspect, propsOf } from './inspection';
import { layersIn, missedIn, type SharedLayer } from './shared-layers';
import { RunOptions, WorkloadProps } from './workload-props';

/** What `SparkDefaults` can set. Each workload takes the props that it has. */
export interface SparkDefaultsProps extends WorkloadProps, RunOptions {}
export const SparkDefaultsProps = is.object<SparkDefaultsProps>({ ...WorkloadProps.declared, ...RunOptions.declared });

/**
 * Props for every job and server in its scope, which may be the App, a chart or any construct. Make it before them. Only
 * a history server may come first, so that the defaults can name it, and that server then does not take them.
 *
 * The nearer value wins. Maps (conf, env, labels, annotations, node selectors, mounts), pod templates, `driver` and
 * `executor` merge key by key, and all else is replaced whole.
 */
export class SparkDefaults extends Construct {
  constructor(scope: Construct, id: string, props: SparkDefaultsProps) {
    super(scope, id);
    const layer: SharedLayer = { props: propsOf(this, SparkDefaultsProps, props) ?? {}, shared: this.node.path };
    layersIn(scope).push(layer);
    const missed = missedIn(scope);
    inspect(this, () => [{ defaults: { used: layer.used === true, missed } }]);
  }
}
