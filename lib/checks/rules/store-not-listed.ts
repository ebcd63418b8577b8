import { rule } from '../rule';

export default rule('error', {
  description:
    "No store in storage serves this URI, so Spark would use the cloud's public endpoint and the pod's identity.",
  unserved({ at, uri, store, configuredByHand }, report) {
    const fix = `Add new ${store}(…) to storage. If that endpoint and identity are right, it needs no props.`;
    if (!configuredByHand) report(at, `${uri.scheme}://${uri.authority}`, { fix });
  },
});
