// Where the history server's pages are reached from outside the cluster.
import type { HistoryIngress, HistoryOptions } from './props/history';
import type { Resolved } from './workload';

/** The sub-path of a way in, without a "/" at its end. */
export const prefixOf = ({ path }: { readonly path?: string }) => path?.replace(/\/$/, '') || undefined;

/** Whether an Ingress has a sub-path, and a controller that can be told to take it off. */
export function isStripped(ingress: HistoryIngress): boolean {
  return prefixOf(ingress) !== undefined && (ingress.className ?? 'nginx').includes('nginx');
}

/** Where the pages are reached from outside the cluster, if they are. */
export function addressOf({ route, ingress }: Partial<HistoryOptions>) {
  const way = route ?? ingress;
  if (!way) return undefined;
  const secure = route ? route.https !== false : ingress?.tlsSecret !== undefined;
  const origin = `${secure ? 'https' : 'http'}://${way.host}`;
  const prefix = prefixOf(way);
  return { secure, origin, prefix, url: origin + (prefix ?? '') };
}

/** A history server as `MARKS.historyServer` has it. */
export const serverMarkOf = ({ name, chart, ports }: Pick<Resolved, 'name' | 'chart' | 'ports'>) =>
  `${chart.namespace ?? ''}/${name}:${ports.http}`;
