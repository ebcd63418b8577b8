import type { Size } from 'cdk8s';
import { type Resolved, type Strings, unlessEmpty } from '../model';
import { claimSpec } from '../model/units';
import { permissions, serviceAccount } from './access';
import { prometheusRule } from './alerts';
import { networkPolicy } from './network-policy';
import { podMonitor } from './pod-monitor';
import type { Child, Renderer } from './renderer';
import { successRecord } from './startup';

/** A PVC with the workload's name, if one is asked for. */
export function claim(id: string, wanted: { size: Size | string; storageClassName?: string } | undefined): Child[] {
  if (!wanted) return [];
  const spec = claimSpec('ReadWriteOnce', wanted.size, wanted.storageClassName);
  return [{ id, apiVersion: 'v1', kind: 'PersistentVolumeClaim', fields: { spec } }];
}

/** All of a workload's objects but the main one, in the order in which they are applied. `peers` share its chart. */
export function childrenOf(workload: Resolved, renderer: Renderer, peers: readonly Resolved[]): Child[] {
  const { metastore } = workload.props;
  return [
    ...serviceAccount(workload),
    ...permissions(workload, peers),
    ...(renderer.beside?.(workload) ?? []),
    ...networkPolicy(workload, renderer.openPorts?.(workload) ?? workload.ports),
    ...podMonitor(workload),
    ...prometheusRule(workload, renderer.series?.bind(renderer, workload)),
    ...successRecord(workload),
    ...claim('Metastore', metastore && 'size' in metastore ? metastore : undefined),
  ];
}

/** A child as a whole object. */
export function manifestOf(
  { name, props }: Pick<Resolved, 'name' | 'props'>,
  { apiVersion, kind, fields, sharedAs }: Omit<Child, 'id'>,
) {
  if (sharedAs) return { apiVersion, kind, ...fields, metadata: { name: sharedAs } };
  const own = (fields.metadata ?? {}) as Partial<Record<'labels' | 'annotations', Strings>> & { name?: string };
  const joined = (shared?: Strings, more?: Strings) => unlessEmpty({ ...shared, ...more });
  const metadata = {
    name: own.name ?? name,
    labels: joined(props.labels, own.labels),
    annotations: joined(props.objectAnnotations, own.annotations),
  };
  return { apiVersion, kind, ...fields, metadata };
}
