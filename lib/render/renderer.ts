import type { Fields, Plan, Resolved, Settled, WorkloadOptions } from '../model';

/** One of a workload's Kubernetes objects. */
export interface Child {
  /** Its construct's id. */
  readonly id: string;
  readonly apiVersion: string;
  readonly kind: string;
  /** Unless these have `metadata.name`, it has the workload's name. */
  readonly fields: Fields;
  /** The name under which a chart's workloads share it. It then has none of their labels. */
  readonly sharedAs?: string;
}

/** Turns a resolved workload into objects. It knows nothing of stores. */
export interface Renderer<Props = WorkloadOptions> {
  /** The main object's type and name. */
  head(workload: Resolved<Props>): { readonly apiVersion: string; readonly kind: string; readonly name: string };
  /** The objects through which it is reached, and those that its pod reads. A job has only its network policy. */
  beside?(workload: Resolved<Props>): Child[];
  /** Its pod templates, which the checks read too. */
  pods(workload: Settled<Props>): Plan['pods'];
  /** The main object's `spec`, with those in it. */
  spec(workload: Settled<Props>, pods: Plan['pods']): Fields;
}
