// What a workload's catalogs add, once its stores are known.
import type { CatalogChoice } from '../catalogs/catalog';
import { type CatalogEntry, type Contribution, type Identity, unique } from '../model';
import { CATALOG } from '../spark';
import type { Selection } from '../storage/select';
import { mergeConf } from './conf';
import type { ResolveRequest } from './request';

/** One that is listed twice counts once. */
const usable = (choices: readonly CatalogChoice[]) => unique(choices.flatMap(({ catalog }) => catalog ?? []));

/** The entries of some catalogs. */
export function entriesOf(choices: readonly CatalogChoice[]): CatalogEntry[] {
  return usable(choices).map(({ entry }) => entry);
}

/** `others` are the contributions of its stores and props. */
export function catalogSettings(
  request: ResolveRequest,
  { kind }: Identity,
  selection: Selection,
  others: readonly Contribution[],
): Contribution[] {
  const { catalogs: choices = [], image, layers } = request;
  const { conf } = mergeConf(others, layers);
  const context = { image, conf, isServer: kind === 'server', stores: selection.writable };

  const contributions: Contribution[] = [{ origin: 'catalogs', facts: choices.flatMap(({ facts }) => facts) }];
  const names = new Set<string>();
  for (const { entry, settings } of usable(choices)) {
    const { name, label, className, connectors } = entry;
    // A second catalog of one name has a finding of its own, and would add one for each key.
    if (names.has(name)) continue;
    names.add(name);
    for (const part of [{ conf: { [CATALOG + name]: className }, connectors }, ...settings(context)]) {
      const origin = 'typed' in part ? `${label}.options` : label;
      contributions.push({ origin, prop: ['catalogs'], ...part });
    }
  }
  return contributions;
}
