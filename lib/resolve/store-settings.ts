import type { Contribution } from '../model/contribution';
import type { Strings } from '../model/data';
import { OURS, PROTOCOL_KEY } from '../spark/classes';
import { chooseCommitters, type CommitRequest } from '../storage/committers';
import type { Selection } from '../storage/select';
import type { Store, StoreContext } from '../storage/store';
import type { ResolveRequest } from './request';

/** All that a workload's stores and committers are set up from. */
interface Setup extends CommitRequest, Required<StoreContext> {
  /** Undefined for a workload that writes nothing. */
  readonly writable?: readonly Store[];
}

function compute(setup: Setup): Contribution[] {
  const through = (prop: string, parts: Contribution[]) => parts.map((part) => ({ prop: [prop], ...part }));
  const committers = setup.writable ? chooseCommitters(setup, setup.writable, setup) : [];
  const settings = setup.stores.flatMap((store) => store.contribute(setup));
  return [
    ...through(setup.committer ? 'committer' : 'overwritePartitions', committers),
    ...through('storage', settings),
  ];
}

/** Most jobs of a repository have the setup of the one before. docs/benchmarks.md says what keeping it saves. */
let last: { readonly from: readonly unknown[]; readonly settings: Contribution[] } | undefined;

/** What the selected stores set, after the committers that they get. */
export function storeSettings(request: ResolveRequest, selection: Selection, asked: Strings, writes: boolean) {
  const { image, committer, props } = request;
  const ownProtocol = asked[PROTOCOL_KEY]?.trim();
  const setup: Setup = {
    runtime: image.runtime,
    stores: selection.stores,
    committer,
    writable: writes ? selection.writable : undefined,
    overwritePartitions: props.overwritePartitions,
    ownProtocol,
    routed: image.hasOwnJar && (ownProtocol ?? OURS.protocol) === OURS.protocol,
    stsByHand: Object.keys(asked).some((key) => key.endsWith('.assumed.role.sts.endpoint')),
    hasGivenAccount: props.serviceAccount !== undefined,
  };
  const from = Object.values(setup).flat();
  const isSame = last?.from.length === from.length && last.from.every((value, index) => value === from[index]);
  if (!last || !isSame) last = { from, settings: compute(setup) };
  return last.settings;
}
