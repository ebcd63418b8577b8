// What synth writes on objects, and the command line reads back. All of it is stored in clusters, so none may change.
import { type Fields, textIn } from '../data';
import type { PodTemplate } from './objects';

/** Before a file's name, it makes the annotation that holds one of the small files that the library gives a pod. */
export const FILE_PREFIX = 'spark-constructs/';

/** The file of a driver in a pod of our own that holds its executors' pod template. */
export const EXECUTOR_TEMPLATE = 'executor.json';

/** The file that a job's pod runs first. */
export const STARTUP_SCRIPT = 'startup.sh';

/** The library's labels and annotations. */
export const MARKS = {
  /** A label of every pod, with its workload's name. */
  workload: 'spark-constructs/workload',
  /** A label of every pod: `driver`, `executor`, `step` or `SHELL_ROLE`. */
  role: 'spark-constructs/role',
  /** A label of the ConfigMap that holds a job on demand, and of each of its runs, with the job's name. */
  onDemand: 'spark-constructs/on-demand',
  /** A label of every object that synth writes, with a name made from its chart's path. */
  chart: 'spark-constructs/chart',
  /** Another, with a name made from the npm package and the program that synthesized it. */
  project: 'spark-constructs/project',
  /** A label of a job that runs when it is applied, with a hash of what makes it do its work again. */
  definition: 'spark-constructs/definition',
  /** A label of the ConfigMap in which such a job's driver records that hash when it has succeeded. */
  succeeded: 'spark-constructs/succeeded',
  /** A label of a step's run, with the name of its workflow's run. */
  workflowRun: 'spark-constructs/workflow-run',
  /** An annotation of a workflow's runs, with the types of its parameters and its policy as JSON. */
  workflow: 'spark-constructs/workflow',
  /** An annotation of a driver, with the `runId`. */
  runId: 'spark-constructs/run-id',
  /** An annotation of a server's pod, with a hash of the Secrets and ConfigMaps that it reads. */
  inputs: 'spark-constructs/inputs',
  /** An annotation of a job, with the address of its history server. */
  history: 'spark-constructs/history',
  /** An annotation of a driver and of its history server's pod, with that server as `NAMESPACE/NAME:PORT`. The namespace may be empty. */
  historyServer: 'spark-constructs/history-server',
  /** An annotation of a job that `run` can start, with the hashes of its image's parts as JSON. */
  imageParts: 'spark-constructs/image-parts',
  /** Another, with its Spark version, for the checks of `run --conf`. */
  sparkVersion: 'spark-constructs/spark-version',
  /** An annotation with the ids of the findings that an object accepts, separated by commas. */
  acknowledge: 'spark-constructs/acknowledge',
  /** The annotation that holds `EXECUTOR_TEMPLATE`. */
  executorTemplate: `${FILE_PREFIX}${EXECUTOR_TEMPLATE}`,
} as const;

/** The role of the pod that `spark-constructs shell` starts, which is no run of its job. */
export const SHELL_ROLE = 'shell';

/** The annotation in which `kubectl apply` keeps what it applied. */
export const LAST_APPLIED = 'kubectl.kubernetes.io/last-applied-configuration';

/** The key of the template in the ConfigMap of a job on demand. Its other keys are named as the props that they hold. */
export const TEMPLATE_KEY = 'job.yaml';

/** The name of the ConfigMap that records a job's success. */
export const successRecordOf = (job: string) => `${job}-job-succeeded`;

/** What follows a chart's name in that of the Role for its drivers. */
export const ROLE_SUFFIX = '-spark-driver';

/** How many runs of each outcome are kept, unless a prop says otherwise. */
export const RUNS_KEPT = 3;

/** The ending of the file in which a `SparkStack` leaves its objects. kubectl applies no such file. */
export const PULUMI_OBJECTS = '.pulumi-objects';

/** What that file has in place of text that is secret or not known yet. */
export const HIDDEN = '[secret or unknown]';

/** The `group/Kind` of an object. */
export const typeOf = ({ apiVersion, kind }: Fields) => `${textIn(apiVersion)?.split('/')[0]}/${textIn(kind)}`;

type WithMetadata = Pick<PodTemplate, 'metadata'>;

/** An object's name. */
export const nameIn = ({ metadata }: WithMetadata) => metadata?.name ?? '';

/** When it was made, as text that sorts. */
export const createdAt = ({ metadata }: WithMetadata) => metadata?.creationTimestamp ?? '';

/** One of its labels. */
export const labelIn = ({ metadata }: WithMetadata, key: string) => metadata?.labels?.[key];

/** One of its annotations. */
export const annotationIn = ({ metadata }: WithMetadata, key: string) => metadata?.annotations?.[key];

/** The ids of the findings that it accepts. */
export const acknowledgedIn = (object: WithMetadata) => annotationIn(object, MARKS.acknowledge)?.split(/[\s,]+/) ?? [];
