import { fieldsIn, type Resolved, unlessEmpty } from '../model';
import { claimSpec } from '../model/units';
import { networkPolicy, permissions, serviceAccount } from './access';
import type { Child, Renderer } from './renderer';

function metastoreClaim({ props: { metastore } }: Resolved): Child[] {
  if (!metastore || 'uri' in metastore) return [];
  const spec = claimSpec('ReadWriteOnce', metastore.size, metastore.storageClassName);
  return [{ id: 'Metastore', apiVersion: 'v1', kind: 'PersistentVolumeClaim', fields: { spec } }];
}

/** All of a workload's objects but the main one, in the order in which they are applied. */
export function childrenOf(workload: Resolved, renderer: Renderer): Child[] {
  const access = [...serviceAccount(workload), ...permissions(workload)];
  return [...access, ...(renderer.beside ?? networkPolicy)(workload), ...metastoreClaim(workload)];
}

/** A child as a whole object. */
export function manifestOf({ name, props }: Resolved, { apiVersion, kind, fields, sharedAs }: Omit<Child, 'id'>) {
  const own = { name, labels: unlessEmpty(props.labels), ...fieldsIn(fields.metadata) };
  return { apiVersion, kind, ...fields, metadata: sharedAs ? { name: sharedAs } : own };
}
