import type { Contribution, Identity, RunPolicy, Strings } from '../model';
import { HADOOP, OURS, PROTOCOL_KEY } from '../spark';
import { chooseCommitters, type CommitterChoice } from '../storage/committers';
import type { Writing } from '../storage/protocol';
import type { Selection } from '../storage/select';
import type { ResolveRequest } from './request';

/** All that a workload's stores and committers are set up from. */
type Setup = Writing & { readonly committer?: CommitterChoice; readonly writes: boolean };

function compute(setup: Setup): Contribution[] {
  const through = (prop: string, parts: Contribution[]) => parts.map((part) => ({ prop: [prop], ...part }));
  const committers = setup.writes ? chooseCommitters(setup, setup.committer) : [];
  const settings = setup.stores.flatMap((store) => store.contribute(setup));
  const asker = setup.committer ? 'committer' : 'overwritePartitions';
  return [...through(asker, committers), ...through('storage', settings)];
}

/** Most jobs of a repository have the setup of the one before. docs/benchmarks-tools.md has the gain. */
let last: { readonly from: readonly unknown[]; readonly settings: Contribution[] } | undefined;

/** What the selected stores set, after the committers that they get. */
export function storeSettings(request: ResolveRequest, selection: Selection, asked: Strings, identity: Identity) {
  const { image, committer, props } = request;
  const ownProtocol = asked[PROTOCOL_KEY]?.trim();
  const runsAgain = Boolean(identity.schedule ?? identity.onDemand);
  const setup: Setup = {
    runtime: image.runtime,
    stores: selection.stores,
    committer,
    writable: selection.writable,
    writes: identity.kind !== 'history',
    mayOverlap: identity.kind === 'server' || (runsAgain && (props as RunPolicy).concurrencyPolicy === 'Allow'),
    overwritePartitions: props.overwritePartitions,
    hasTables: Boolean(request.catalogs?.length),
    ownProtocol,
    namedCommitter: committer?.kind ?? asked[`${HADOOP}fs.s3a.committer.name`]?.trim(),
    routed: image.hasOwnJar && (ownProtocol ?? OURS.protocol) === OURS.protocol,
    stsByHand: Object.keys(asked).some((key) => key.endsWith('.assumed.role.sts.endpoint')),
    hasGivenAccount: props.serviceAccount !== undefined,
  };
  const from = Object.values(setup).flat();
  const isSame = last?.from.length === from.length && last.from.every((value, index) => value === from[index]);
  if (!last || !isSame) last = { from, settings: compute(setup) };
  return last.settings;
}
