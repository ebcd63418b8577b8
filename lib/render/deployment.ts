// What the long-lived servers share: one pod behind a Service.
import {
  derive,
  digest,
  type Fields,
  MARKS,
  type Resolved,
  type Settled,
  type Strings,
  unlessEmpty,
  type WorkloadSpec,
} from '../model';
import { clientPods } from './client-driver';
import { selectorOf } from './pod/template';
import type { Child, Renderer } from './renderer';

/** The type and name of a server's main object. */
export const deploymentHead = ({ name }: Resolved) => ({ apiVersion: 'apps/v1', kind: 'Deployment', name });

/** One pod, and never two: they would clean the same logs, or open the same metastore. */
export function deploymentSpec(server: Resolved, { driver: template }: WorkloadSpec['pods']): Fields {
  return {
    replicas: 1,
    strategy: { type: 'Recreate' },
    selector: { matchLabels: selectorOf(server, 'driver') },
    template,
  };
}

/** A server's Service. */
export function service(server: Resolved): Child {
  const ports = Object.entries(server.ports).map(([name, port]) => ({ name, port, targetPort: name }));
  const spec = { selector: selectorOf(server, 'driver'), ports };
  return { id: 'Service', apiVersion: 'v1', kind: 'Service', fields: { spec } };
}

/** The fields of a server's container for its ports and probes. */
export function serving(ports: Resolved['ports'], probe: Fields): Fields {
  return {
    ports: unlessEmpty(Object.entries(ports).map(([name, containerPort]) => ({ name, containerPort }))),
    startupProbe: { ...probe, periodSeconds: 3, timeoutSeconds: 3, failureThreshold: 200 },
    readinessProbe: { ...probe, periodSeconds: 10, timeoutSeconds: 5 },
    // Slow to give up, since a long garbage collection is no reason to end every session.
    livenessProbe: { ...probe, periodSeconds: 30, timeoutSeconds: 10, failureThreshold: 6 },
  };
}

/** An annotation that changes with its Secrets and ConfigMaps, and with `more`, so that a server restarts. */
export function restartAnnotation({ name, sources }: Settled, more = ''): Strings {
  return { [MARKS.inputs]: derive([name, more, sources], (all) => digest(JSON.stringify(all), 16)) };
}

/** A Connect or Thrift server: a driver that stays up. */
export const sessionRenderer: Renderer = {
  head: deploymentHead,
  beside: (server) => [service(server)],
  pods: (server) => {
    const container = serving(server.ports, { tcpSocket: { port: Object.keys(server.ports)[0] } });
    return clientPods(server, { container, annotations: restartAnnotation(server) });
  },
  spec: deploymentSpec,
};
