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

/** A job in PromQL, over kube-state-metrics. Each has a series for each run, with the labels `namespace` and `run`. */
export interface JobSeries {
  /** When it was made or last submitted. */
  readonly started: string;
  /** When it ended, if it has succeeded. */
  readonly succeeded: string;
  /** It has failed, and will not be retried. */
  readonly failed: string;
  readonly running: string;
  readonly suspended: string;
  /** How often it has started again within a range of time. */
  restarts?(range: string): string;
  /** For a job with a schedule, by namespace alone: when its next run is due, unless it is suspended, and whether it exists. */
  readonly schedule?: { readonly due: string; readonly exists: string };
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
  /** What a job's alerts are made of. */
  series?(workload: Resolved<Props>): JobSeries;
  /** Its pod templates, which the checks read too. */
  pods(workload: Settled<Props>): WorkloadSpec['pods'];
  /** The main object's `spec`, with those in it. `forQueue` has fields for Kubeflow's application and its two roles. */
  spec(workload: Settled<Props>, pods: WorkloadSpec['pods'], forQueue?: ApplicationSpec): Fields;
}
