// What the long-lived servers share: one pod behind a Service.
import type { Fields } from '../core/data';
import { objectFor } from './access';
import { ROLE_LABEL, WORKLOAD_LABEL } from './pod';
import type { Resolved } from './resolve';

const selectorOf = ({ name }: Resolved) => ({ [WORKLOAD_LABEL]: name, [ROLE_LABEL]: 'driver' });

/** The type and name of a server's main object. */
export function deploymentHead({ name }: Resolved) {
  return { apiVersion: 'apps/v1', kind: 'Deployment', name };
}

/** One pod, and never two: they would clean the same logs, or open the same metastore. */
export function deploymentSpec(server: Resolved, template: Fields): Fields {
  return { replicas: 1, strategy: { type: 'Recreate' }, selector: { matchLabels: selectorOf(server) }, template };
}

/** Makes the Service, and returns the container's fields for its ports and probes. */
export function serve(server: Resolved, ports: Readonly<Record<string, number>>, probe: Fields): Fields {
  const named = Object.entries(ports);
  objectFor(server, 'Service', 'v1', 'Service', {
    spec: { selector: selectorOf(server), ports: named.map(([name, port]) => ({ name, port, targetPort: name })) },
  });
  return {
    ports: named.map(([name, containerPort]) => ({ name, containerPort })),
    startupProbe: { ...probe, periodSeconds: 3, timeoutSeconds: 3, failureThreshold: 200 },
    readinessProbe: { ...probe, periodSeconds: 10, timeoutSeconds: 5 },
    // Slow to give up, since a long garbage collection is no reason to end every session.
    livenessProbe: { ...probe, periodSeconds: 30, timeoutSeconds: 10, failureThreshold: 6 },
  };
}
