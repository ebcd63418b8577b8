import {
  type Clash,
  type CommonOptions,
  type Contribution,
  type Origin,
  prefixed,
  type Settings,
  unique,
} from '../model';
import { HADOOP } from '../spark';
import { type Layer, layerOf } from './layers';

/** The library's own choices rank below every layer. */
const DEFAULT_RANK = -1;

/** The conf of some contributions and of each layer's raw keys. The layer nearest to the workload wins. */
export function mergeConf(contributions: readonly Contribution[], layers: readonly Layer<CommonOptions>[]) {
  const conf: Record<string, string> = {};
  const origins: Record<string, Origin> = {};
  const ranks = new Map<string, number>();
  const clashes: Clash[] = [];

  const set = (settings: Settings | undefined, name: string, kind: Origin['kind'], rank: number) => {
    const shared = layers[rank]?.shared;
    const origin = { label: shared ? `${name} in ${shared}` : name, kind };
    for (const key in settings) {
      const value = settings[key];
      const before = ranks.get(key) ?? DEFAULT_RANK;
      if (value === undefined || before > rank) continue;
      if (before < rank || rank === DEFAULT_RANK) {
        conf[key] = `${value}`;
        origins[key] = origin;
        ranks.set(key, rank);
      } else if (conf[key] !== `${value}`)
        clashes.push({ key, first: origins[key]?.label ?? '', second: origin.label });
    }
  };

  for (const { origin, prop = [], typed, defaults, conf: asked } of contributions) {
    if (defaults) set(defaults, `${origin} (default)`, 'default', DEFAULT_RANK);
    if (asked) set(asked, origin, typed ? 'typed' : 'prop', layerOf(prop, layers));
  }
  for (const [rank, { props }] of layers.entries()) {
    set(props.sparkConf, 'sparkConf', 'typed', rank);
    set(prefixed(HADOOP, props.hadoopConf), 'hadoopConf', 'typed', rank);
  }
  for (const { origin, append, typed } of contributions) {
    for (const key in append) {
      const before = origins[key];
      conf[key] = joined(key, conf[key] ?? '', append[key] ?? '');
      const kind = typed ? 'typed' : (before?.kind ?? 'prop');
      origins[key] = { label: before ? `${origin} and ${before.label}` : origin, kind };
    }
  }
  return { conf, origins, clashes };
}

function joined(key: string, first: string, second: string): string {
  if (key.endsWith('JavaOptions')) return `${first} ${second}`.trim();
  const items = `${first},${second}`.split(',').map((item) => item.trim());
  return unique(items).filter(Boolean).join();
}
