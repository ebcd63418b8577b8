import type { ApplicationSpec, Fields, Resolved, Settled, Strings, WorkloadOptions, WorkloadSpec } from '../model';

/** One of a workload's Kubernetes objects. */
export interface Child {
  /** Its construct's id. */
  readonly id: string;
  readonly apiVersion: string;
  readonly kind: string;
  /** Unless these have `metadata.name`, it has the workload's name. */
  readonly fields: Fields;
  /** Its `spec`, where that follows from the pods. */
  readonly spec?: (pods: WorkloadSpec['pods']) => Fields;
  /** The name under which a chart's workloads share it. It then has none of their labels. */
  readonly sharedAs?: string;
}

/** Turns a resolved workload into objects. It knows nothing of stores. */
export interface Renderer<Props = WorkloadOptions> {
  /** The main object's type and name. */
  head(
    workload: Resolved<Props>,
  ): Pick<Child, 'apiVersion' | 'kind'> & { readonly name: string; readonly labels?: Strings };
  /** The objects through which it is reached, and those that its pod needs. */
  beside?(workload: Resolved<Props>): Child[];
  /** The ports that its pod listens on, where those are not Spark's. */
  openPorts?(workload: Resolved<Props>): Resolved['ports'];
  /** Its pod templates, which the checks read too. */
  pods(workload: Settled<Props>): WorkloadSpec['pods'];
  /** The main object's `spec`, with those in it. `forQueue` has fields for Kubeflow's application and its two roles. */
  spec(workload: Settled<Props>, pods: WorkloadSpec['pods'], forQueue?: ApplicationSpec): Fields;
}
