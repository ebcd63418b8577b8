// What `plan`, `run` and `tune` tell the checks, of things that only a cluster or an older output knows.
import type { WorkloadSpec, Role } from '../workload-spec';
import type { Usage } from './usage';

/** What applying does to one workload, in the words that `plan` prints. */
export type Effect =
  | 'starts'
  | 'runs again'
  | 'stays finished'
  | 'is killed'
  | 'is killed and runs again'
  | 'is refused'
  | 'ignores the edit'
  | 'is held'
  | 'is scheduled'
  | 'keeps its old next run'
  | 'changes from its next run'
  | 'is ready to be run'
  | 'restarts'
  | 'is removed';

/** Whether a live object is the output's: for certain, perhaps, or in a namespace that the output does not cover. */
export type Ownership = 'certain' | 'possible' | 'other namespace';

/** What one pod asks for, by resource. CPUs and bytes are plain numbers. */
export interface PodSize {
  readonly role: Role;
  readonly count: number;
  readonly requests: Readonly<Record<string, number>>;
  readonly limits: Readonly<Record<string, number>>;
}

/** A program's exception, without Spark's frames. */
export interface Exception {
  readonly text: string;
  /** The last line of the program's own code. */
  readonly place?: string;
  /** The exception at the root of it. */
  readonly cause?: string;
}

/** Whether an operator with these namespaces watches one. None or an empty name stands for all, as in the charts. */
export const watches = (watched: readonly string[], namespace: string) =>
  watched.length === 0 || watched.includes('') || watched.includes(namespace);

/** How a run ended badly. */
export interface Failure {
  /** The container that failed, or the run itself if none did. */
  readonly at: string;
  readonly exitCode?: number;
  /** Kubernetes' word for it, as `OOMKilled` or `DeadlineExceeded`. */
  readonly reason?: string;
  readonly message?: string;
  readonly exception?: Exception;
  /** The part of the log that is about the failure. */
  readonly evidence: string;
}

/** The fields of `Facts` that synth never fills. */
export interface ClusterFacts {
  readonly change?: {
    name: string;
    namespace?: string;
    effect: Effect;
    causes: readonly string[];
    newRunId: boolean;
    hadFailed?: boolean;
    /** The API server would refuse the edit, although that does not change what the job does. */
    isRefused?: boolean;
  };
  /** Something that a workload names, and that is neither in the cluster nor in the output. An image is of kind `image`. */
  readonly lack?: { kind: string; name: string; key?: string; builtHere?: boolean };
  /** `defaulted` are the resources for which a LimitRange fills limits in. */
  readonly quota?: {
    name: string;
    hard: Readonly<Record<string, number>>;
    pods: readonly PodSize[];
    defaulted: readonly string[];
  };
  /** What each node that a pod's selector allows can give. */
  readonly nodes?: { pod: PodSize; allocatable: readonly Readonly<Record<string, number>>[] };
  /** Those of an image, and those of the nodes that its pods may land on. A list is empty where it is not known. */
  readonly platforms?: { image: string; ofImage: readonly string[]; ofNodes: readonly string[] };
  /** `found` is undefined where no Deployment of the operator was seen. */
  readonly operator?: {
    submitter: WorkloadSpec['submitter'];
    hasCrd: boolean;
    found?: { ready: boolean; version?: string };
  };
  /** What Kubernetes or an operator says of a pod that does not run, or of a run that has none. */
  readonly complaint?: { at: string; reason: string; message: string; role?: Role; image?: string };
  readonly failure?: Failure;
  readonly usage?: Usage;
  /** A workload that keeps running although the output no longer has it. `resource` is its kind as kubectl names that. */
  readonly leftover?: { resource: string; name: string; namespace: string; owner: Ownership };
  /** The CPU limit that a LimitRange gives a container which has none. */
  readonly cpuDefault?: { name: string; limit: number; pods: readonly PodSize[] };
  /** A failure or a complaint that no other rule has a word for. */
  readonly unexplained?: Failure;
}
