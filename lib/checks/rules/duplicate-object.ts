import { rule } from '../rule';

export default rule('duplicate-object', 'error', {
  title: 'Two objects have the same kind, name and namespace.',
  why: '{other} makes an object of the same kind, name and namespace, and applying one overwrites the other.',
  fix: 'Give one of them another name, or make the object once and share it. If the two go to different clusters, acknowledge this.',
  object({ kind, name, twin }, report) {
    if (!twin) return;
    // Two charts may be meant for two clusters. If they are not, these kinds give one chart the other's identity.
    const swapsIdentity = twin.differs && (kind === 'Secret' || kind === 'ServiceAccount');
    report('name', `${kind} ${name}`, { other: twin.path }, twin.sameChart || swapsIdentity ? 'error' : 'warning');
  },
});
