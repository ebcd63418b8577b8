// Argo Workflows, as far as it is read back and followed.
import {
  containerName,
  defined,
  type Fields,
  MARKS,
  type ParameterSet,
  type PodTemplate,
  type Strings,
  textIn,
  variablesFor,
  withValues,
} from '../../model';
import { withVariables } from '../common';
import type { Controller, RunKind, RunState, Step } from '../submitter';

/** The name of the template that holds the steps' order. */
export const GRAPH = 'graph';

/** What the annotation `MARKS.workflow` holds. */
export interface WorkflowNote {
  readonly parameters: ParameterSet;
  readonly policy: Fields;
}

interface Task {
  readonly name: string;
  readonly dependencies?: readonly string[];
}

interface Spec {
  readonly serviceAccountName?: string;
  readonly arguments?: { readonly parameters?: readonly { readonly name: string; readonly value?: string }[] };
  readonly podMetadata?: PodTemplate['metadata'];
  readonly workflowMetadata?: { readonly annotations?: Strings };
  readonly templates?: readonly { readonly name: string; readonly dag?: { readonly tasks: readonly Task[] } }[];
}

interface Status {
  readonly phase?: string;
  readonly message?: string;
  readonly finishedAt?: string;
  readonly nodes?: Readonly<
    Record<string, { readonly name: string; readonly phase?: string; readonly message?: string }>
  >;
  /** The spec of a run that only names its template. */
  readonly storedWorkflowTemplateSpec?: Spec;
}

const PHASES: Readonly<Record<string, RunState['phase']>> = {
  '': 'new',
  Succeeded: 'succeeded',
  Failed: 'failed',
  Error: 'failed',
};

const STEP_STATES: Readonly<Record<string, Step['state']>> = {
  Pending: 'running',
  Running: 'running',
  Succeeded: 'succeeded',
  Failed: 'failed',
  Error: 'failed',
  Omitted: 'skipped',
};

const noteIn = ({ workflowMetadata }: Spec): Partial<WorkflowNote> =>
  JSON.parse(workflowMetadata?.annotations?.[MARKS.workflow] ?? '{}');

const valuesIn = (spec: Spec): Strings =>
  defined(Object.fromEntries((spec.arguments?.parameters ?? []).map(({ name, value }) => [name, value])));

const refuse = (what: string) => (): never => {
  throw new Error(`A workflow has no ${what} of its own. Run one of its jobs, or pass --param.`);
};

const runs: RunKind<Spec, Status> = {
  type: 'argoproj.io/Workflow',
  resource: 'workflows.argoproj.io',
  version: 'v1alpha1',
  // A workflow has no driver. This has what is asked of one: its labels, its account and its parameters.
  driverOf(spec) {
    const { podMetadata: metadata, serviceAccountName } = spec;
    const pod = { metadata, spec: { serviceAccountName, containers: [{ name: containerName('driver') }] } };
    return withVariables(pod, variablesFor(withValues(noteIn(spec).parameters ?? { declared: {} }, valuesIn(spec))));
  },
  withArguments: refuse('arguments'),
  withConf: refuse('conf'),
  withPods: refuse('code'),
  stateOf: ({ phase = '', message }) => ({ phase: PHASES[phase] ?? 'active', reason: phase, message }),
  progressOf: ({ phase, finishedAt }) => ({ isRunning: phase === 'Running', attempts: 1, endedAt: finishedAt }),
  isEndless: () => false,
  graph: {
    stepsOf(spec, { nodes = {}, storedWorkflowTemplateSpec }) {
      const { tasks = [] } =
        (storedWorkflowTemplateSpec ?? spec).templates?.find(({ name }) => name === GRAPH)?.dag ?? {};
      return tasks.map(({ name: job }) => {
        const { phase = '', message } = Object.values(nodes).find(({ name }) => name.endsWith(`.${job}`)) ?? {};
        return { job, state: STEP_STATES[phase] ?? 'waiting', message };
      });
    },
    only(spec, jobs) {
      const among = (name: string) => jobs.includes(name);
      const kept = (tasks: readonly Task[]) =>
        tasks
          .filter(({ name }) => among(name))
          .map((task) => ({ ...task, dependencies: task.dependencies?.filter(among) }));
      return {
        ...spec,
        templates: spec.templates?.map((one) =>
          one.dag ? { ...one, dag: { ...one.dag, tasks: kept(one.dag.tasks) } } : one,
        ),
      };
    },
    withValues(spec, values) {
      const parameters = Object.entries({ ...valuesIn(spec), ...values }).map(([name, value]) => ({ name, value }));
      return { ...spec, arguments: { parameters } };
    },
  },
};

/** Argo's workflow controller. */
export const argo: Controller = {
  traits: {
    name: 'argo',
    title: 'Argo Workflows',
    runLabel: 'workflows.argoproj.io/workflow',
    schedules: { longestName: 52 },
  },
  runs,
  policyOf: (spec) => noteIn(spec).policy ?? {},
  templates: { type: 'argoproj.io/WorkflowTemplate', resource: 'workflowtemplates.argoproj.io', version: 'v1alpha1' },
  schedules: {
    type: 'argoproj.io/CronWorkflow',
    resource: 'cronworkflows.argoproj.io',
    version: 'v1alpha1',
    hasPlainStatus: true,
    cronOf: ({ schedules, timezone }) => ({ schedule: `${schedules}`, timeZone: timezone }),
    timesIn: ({ lastScheduledTime }) => ({ last: textIn(lastScheduledTime) }),
    runOf: ({ workflowSpec }) => ({ kind: 'Workflow', spec: workflowSpec as Fields }),
  },
};
