// What a submitter is: how its jobs are written, read back and followed.
import type { Deployment } from 'kubernetes-types/apps/v1';
import type {
  Fields,
  Identity,
  JobOptions,
  KubeObject,
  Manifested,
  OperatorJob,
  PodTemplate,
  Role,
  Settings,
  Strings,
  SubmitterTraits,
  WorkloadSpec,
} from '../model';
import type { Renderer } from '../render/renderer';
import type { ConfReader } from './conf-reader';
import type { Ledger, Original } from './original';

/** How a run stands. `new` is one that no controller has taken up, and `held` one that is suspended or in a queue. */
export interface RunState {
  readonly phase: 'new' | 'held' | 'active' | 'succeeded' | 'failed';
  readonly reason?: string;
  readonly message?: string;
}

/** How far a run has got. Times are as Kubernetes writes them. */
export interface RunProgress {
  /** Its driver runs now. */
  readonly isRunning: boolean;
  readonly attempts: number;
  readonly endedAt?: string;
}

/** A kind of Kubernetes object. */
export interface Kind {
  /** As `group/Kind`. */
  readonly type: string;
  /** As kubectl names it. */
  readonly resource: string;
  /** The version of its API. */
  readonly version: string;
}

/** One step of a workflow's run. `waiting` is one that has not started, and `skipped` one that never will. */
export interface Step {
  readonly job: string;
  readonly state: 'waiting' | 'running' | 'succeeded' | 'failed' | 'skipped';
  readonly message?: string;
}

/** What only a workflow's run has. */
interface Graph<Spec, Status> {
  stepsOf(spec: Spec, status: Status): Step[];
  /** With only the steps of these jobs. */
  only(spec: Spec, jobs: readonly string[]): object;
  withValues(spec: Spec, values: Strings): object;
}

/** The kind of object that is one run of a job or a workflow, with what is read of its spec and status. */
export interface RunKind<Spec = object, Status = object> extends Kind {
  /** The fields of its spec that can change with no effect on a run. Undefined where only its pod counts, which cannot change. */
  readonly harmless?: readonly string[];
  driverOf(spec: Spec): PodTemplate | undefined;
  withArguments(spec: Spec, args: readonly string[]): object;
  withConf(spec: Spec, conf: Strings): object;
  withPods(spec: Spec, edit: (pod: PodTemplate, role: Role) => PodTemplate): object;
  stateOf(status: Status, spec: Spec): RunState;
  progressOf(status: Status): RunProgress;
  /** The field of its status that tells its state, with the last states. Undefined where Pulumi knows the kind. */
  readonly end?: { readonly field: string; readonly states: readonly string[] };
  /** When it has ended, as a step of Argo takes that. Undefined where no field tells success from failure. */
  readonly conditions?: { readonly successCondition: string; readonly failureCondition: string };
  readonly graph?: Graph<Spec, Status>;
  /** Whether it starts again after every failure, as a stream does. */
  isEndless(spec: Spec): boolean;
}

/** The kind of object that starts runs on a schedule. */
interface ScheduleKind extends Kind {
  /** The kind and spec of each of its runs. */
  runOf(spec: Fields): KubeObject;
  /** The spec's schedule, where its fields are not named as a CronJob's. */
  cronOf?(spec: Fields): Fields;
  /** When its controller is to start the next run, or from when on it looks for that. */
  timesIn(status: Fields): { readonly next?: string; readonly last?: string };
  /** The label by which it knows its runs. Undefined where it lists them in its status. */
  readonly runLabel?: string;
  /** Its status is a part of the object, and no subresource. */
  readonly hasPlainStatus?: boolean;
  /** An edit to the schedule holds only after the next run. */
  readonly keepsNextRun?: boolean;
}

/** What an operator makes of one of its objects, as anyone may have written it. */
export interface Reading extends Pick<Manifested, 'spec' | 'at' | 'account'> {
  readonly sparkVersion?: string;
  /** The field of that spec for each prop, where the two have different names. */
  readonly fields: Strings;
  readonly workload: Pick<
    WorkloadSpec,
    'inClientMode' | 'image' | 'language' | 'mainFile' | 'arguments' | 'pods' | 'templates' | 'schedule'
  >;
}

/** Lists objects in a cluster. It gives undefined where they may not be read. */
export type Lister = (
  resource: string,
  namespace: string | undefined,
  selector: string,
) => Promise<KubeObject[] | undefined>;

/** An operator, as its Helm chart installs it. */
interface Operator {
  /** Selects its Deployment. */
  readonly selector: string;
  /** The keys that the renderer adds to a job's conf. */
  readonly renderedKeys?: RegExp;
  /** An empty list or name stands for all, and so does what cannot be read. */
  watchedNamespaces(deployment: Deployment, list: Lister): Promise<string[]>;
  /** Reads one of its objects, and gives the conf to `reader`. */
  read(object: OperatorJob, reader: ConfReader): Reading;
  /** Takes from an object that was read all else that `import` needs, and gives its pods. */
  import(reading: Reading, reader: ConfReader, ledger: Ledger): Original['pods'];
}

/** What carries out runs: a submitter for jobs, or Argo for workflows. */
export interface Controller {
  readonly traits: SubmitterTraits;
  readonly runs: RunKind;
  readonly schedules?: ScheduleKind;
  /** The kind that holds a run's spec until one is asked for. Without it, a ConfigMap does. */
  readonly templates?: Kind;
  readonly operator?: Operator;
  /** The policy that a run's spec carries, by the names of its props. */
  policyOf?(spec: Fields): Fields;
}

/** One way to start a job's driver. */
export interface SubmitterModule extends Controller {
  readonly renderer: Renderer<JobOptions>;
  /** The conf that its jobs need. */
  defaults?(job: Identity): Settings | undefined;
}

/** A submitter that is an operator. */
export type OperatorModule = SubmitterModule & { readonly operator: Operator };
