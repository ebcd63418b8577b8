// Merges what every part sets into one conf, and remembers who set each key.
import type { Contribution, Settings } from '../core/contribution';
import { unique } from '../core/data';
import { type Problem, rule } from '../core/findings';

const clash = rule(
  'conf-clash',
  'error',
  'Both {first} and {second} set it, to different values, so one would be ignored.',
  'Remove one of them. Where a prop exists, keep the prop.',
);

/** A contribution with its layer. A higher rank is nearer to the workload, and wins. */
export interface Ranked {
  readonly rank: number;
  /** The path of the `SparkDefaults` that it comes from. */
  readonly shared?: string;
  readonly contribution: Contribution;
}

/** The effective conf. */
export function mergeConf(parts: readonly Ranked[]) {
  const conf: Record<string, string> = {};
  const origins: Record<string, string> = {};
  const ranks = new Map<string, number>();
  const problems: Problem[] = [];

  const set = (settings: Settings | undefined, origin: string, rank: number) => {
    for (const key in settings) {
      const value = settings[key];
      const before = ranks.get(key) ?? -Infinity;
      if (value === undefined || before > rank) continue;
      if (before === rank && rank >= 0) {
        // Either side may be a secret typed by mistake, so no value is shown.
        if (conf[key] !== `${value}`)
          problems.push(clash(key, undefined, { first: origins[key] ?? '', second: origin }));
        continue;
      }
      conf[key] = `${value}`;
      origins[key] = origin;
      ranks.set(key, rank);
    }
  };

  for (const { rank, shared, contribution } of parts) {
    set(contribution.defaults, `${contribution.origin} (default)`, -1);
    set(contribution.conf, shared ? `${contribution.origin} in ${shared}` : contribution.origin, rank);
  }
  for (const {
    contribution: { origin, append },
  } of parts) {
    for (const [key, items] of Object.entries(append ?? {})) {
      conf[key] = unique(`${conf[key] ?? ''},${items}`.split(',').map((item) => item.trim()))
        .filter(Boolean)
        .join();
      origins[key] = key in origins ? `${origin} and ${origins[key]}` : origin;
    }
  }
  return { conf, origins, problems };
}
