import { errorIf, rule } from '../rule';

export default rule('error', {
  description: 'Two objects have the same kind, name and namespace, so applying one overwrites the other.',
  object({ kind, name, twin }, report) {
    if (!twin) return;
    // Two charts may be meant for two clusters. If they are not, these kinds give one chart the other's identity.
    const swapsIdentity = twin.differs && (kind === 'Secret' || kind === 'ServiceAccount');
    const fix = `Rename this or ${twin.path}, or share one object. If they go to different clusters, acknowledge this.`;
    report('name', `${kind} ${name}`, { fix, ...errorIf(twin.sameChart || swapsIdentity) });
  },
});
