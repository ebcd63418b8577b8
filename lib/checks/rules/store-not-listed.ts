import { rule } from '../rule';

export default rule('store-not-listed', 'error', {
  title: 'A URI belongs to no store in the storage list.',
  why: "No store in the storage list serves it, so it is reached at the cloud's public endpoint, with whatever identity the pod has.",
  fix: 'Add {store} to storage. If that endpoint and identity are right, it needs no props.',
  unserved({ at, uri, store, configuredByHand }, report) {
    if (!configuredByHand) report(at, `${uri.scheme}://${uri.authority}`, { store: `new ${store}(…)` });
  },
});
