import { MARKS, type Resolved, type Visitor } from '../model';
import type { Child } from './renderer';

const OWN_NAMESPACE = { podSelector: {} };

const peerIn = (namespace: NonNullable<Visitor['namespace']>) =>
  namespace === true
    ? OWN_NAMESPACE
    : { namespaceSelector: { matchLabels: { 'kubernetes.io/metadata.name': namespace } } };

const tcp = (port: number | undefined) => ({ port, protocol: 'TCP' });

/** A workload's NetworkPolicy. `ports` are those that its pod listens on, by name. */
export function networkPolicy({ name, props, visitors }: Resolved, ports: Resolved['ports']): Child[] {
  const { networkPolicy: asked } = props;
  if (asked === false) return [];
  const podSelector = { matchLabels: { [MARKS.workload]: name } };
  const allowFrom = typeof asked === 'object' ? asked.allowFrom : [];
  const ingress = [
    { from: [asked ? { podSelector } : OWN_NAMESPACE] },
    // An empty list of peers would let everyone in.
    ...(allowFrom.length > 0 ? [{ from: allowFrom, ports: Object.values(ports).map(tcp) }] : []),
    ...visitors.flatMap(({ namespace, port }) =>
      namespace ? { from: [peerIn(namespace)], ports: [tcp(ports[port])] } : [],
    ),
  ];
  const spec = { podSelector, policyTypes: ['Ingress'], ingress };
  return [{ id: 'NetworkPolicy', apiVersion: 'networking.k8s.io/v1', kind: 'NetworkPolicy', fields: { spec } }];
}
