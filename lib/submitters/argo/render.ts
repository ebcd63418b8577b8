// A workflow as Argo's objects. Each step creates a run of its job, and waits for that to end.
import {
  derive,
  type Fields,
  type KubeObject,
  mapValues,
  MARKS,
  type ParameterSet,
  type RunPolicy,
  RUNS_KEPT,
  sortedEntries,
  unicodeEscape,
  unique,
  unlessEmpty,
  VARIABLES,
  type WorkloadSpec,
} from '../../model';
import { RBAC } from '../../render/access';
import { asciiJson } from '../../render/client-driver';
import type { Child } from '../../render/renderer';
import { withParameters } from '..';
import { NO_EVICTION, stemOfRuns } from '../common';
import type { RunKind } from '../submitter';
import { GRAPH, type WorkflowNote } from '.';

/** One step. */
export interface ResolvedStep {
  readonly job: string;
  readonly after: readonly string[];
  readonly kind: RunKind;
  /** The names of the job's parameters. */
  readonly parameters: readonly string[];
  /** The object of one run. */
  template(): KubeObject;
}

/** A workflow with all decided. */
export interface ResolvedWorkflow extends Pick<WorkloadSpec, 'name' | 'namespace' | 'schedule'> {
  readonly steps: readonly ResolvedStep[];
  readonly parameters: ParameterSet;
  readonly policy: RunPolicy;
  /** OpenShift gives each pod its uid. */
  readonly platformSetsUser?: boolean;
}

const API_VERSION = 'argoproj.io/v1alpha1';
/** That of Argo's own images which run without root. */
const USER = 8737;

/** Argo fills in `{{`, and Kubernetes expands `$$` and `$(` in the variable that brings a step its manifest. */
const EXPANDED = /\{(?=\{)|\$(?=[$(])/g;

/** An expression for a parameter's value as a JSON string, with each `$` doubled for the driver's variable, and escaped. */
const valueOf = (name: string) => `{{=replace(toJson(workflow.parameters['${name}']), '$', '\\\\u0024\\\\u0024')}}`;

/** Stands for an expression while the rest is escaped. No prop may hold a NUL. */
const live = (expression: string) => `\0${Buffer.from(expression).toString('hex')}`;

function manifestOf(
  { job, kind, parameters, template }: ResolvedStep,
  { parameters: { timeZone = 'UTC' } }: ResolvedWorkflow,
): string {
  const run = live('"{{workflow.name}}"');
  const time = {
    [VARIABLES.due]: run,
    [VARIABLES.created]: live('"{{workflow.creationTimestamp.s}}"'),
    [VARIABLES.zone]: timeZone,
  };
  return derive({ object: template(), job, time }, ({ object: { metadata, spec = {}, ...type }, ...known }) => {
    const values = Object.fromEntries(parameters.map((name) => [name, live(valueOf(name))]));
    const object = {
      ...type,
      metadata: {
        ...metadata,
        generateName: `${stemOfRuns(known.job)}-`,
        labels: { ...metadata?.labels, [MARKS.workflowRun]: run },
        // Argo's setOwnerReference would write the manifest again, without its escapes.
        ownerReferences: [{ apiVersion: API_VERSION, kind: 'Workflow', name: run, uid: live('"{{workflow.uid}}"') }],
      },
      spec: withParameters(kind, spec, values, parameters.length > 0 ? known.time : {}),
    };
    return asciiJson(object)
      .replace(EXPANDED, unicodeEscape)
      .replace(/"\\u0000([0-9a-f]+)"/g, (_, hex: string) => Buffer.from(hex, 'hex').toString());
  });
}

const STEP_CONTAINER = {
  securityContext: { allowPrivilegeEscalation: false, capabilities: { drop: ['ALL'] } },
  resources: { requests: { cpu: '10m', memory: '64Mi' }, limits: { memory: '256Mi' } },
};

const limitsOf = ({ successfulRunHistoryLimit = RUNS_KEPT, failedRunHistoryLimit = RUNS_KEPT }: RunPolicy) => ({
  successfulRunHistoryLimit,
  failedRunHistoryLimit,
});

/** The labels that mark its runs, whoever starts them. */
const marksOf = ({ name }: ResolvedWorkflow) => ({ labels: { [MARKS.onDemand]: name } });

function runSpec(workflow: ResolvedWorkflow): Fields {
  const { name, steps, parameters, policy, platformSetsUser } = workflow;
  const note: WorkflowNote = {
    parameters: { ...parameters, declared: mapValues(parameters.declared, ({ type }) => ({ type })) },
    policy: { concurrencyPolicy: policy.concurrencyPolicy ?? 'Forbid', ...limitsOf(policy) },
  };
  const tasks = steps.map(({ job, after }) => ({
    name: job,
    template: `run-${job}`,
    dependencies: unlessEmpty(after),
  }));
  const templates = steps.map((step) => ({
    name: `run-${step.job}`,
    resource: { action: 'create', ...step.kind.conditions, manifest: manifestOf(step, workflow) },
  }));
  return {
    entrypoint: GRAPH,
    serviceAccountName: name,
    archiveLogs: false,
    arguments: {
      parameters: unlessEmpty(sortedEntries(parameters.declared).map(([key, { value }]) => ({ name: key, value }))),
    },
    workflowMetadata: { ...marksOf(workflow), annotations: { [MARKS.workflow]: derive(note, asciiJson) } },
    podMetadata: { labels: { [MARKS.workload]: name, [MARKS.role]: 'step' }, annotations: NO_EVICTION },
    securityContext: {
      runAsNonRoot: true,
      runAsUser: platformSetsUser ? undefined : USER,
      seccompProfile: { type: 'RuntimeDefault' },
    },
    podSpecPatch: JSON.stringify({
      initContainers: [{ name: 'init', ...STEP_CONTAINER }],
      containers: [{ name: 'main', ...STEP_CONTAINER }],
    }),
    podGC: { strategy: 'OnPodSuccess' },
    // A failed step stops only those after it.
    templates: [{ name: GRAPH, dag: { failFast: false, tasks } }, ...templates],
  };
}

/** Its CronWorkflow, or with no schedule its WorkflowTemplate. */
export function mainObject(workflow: ResolvedWorkflow) {
  const { schedule, policy } = workflow;
  if (!schedule) return { apiVersion: API_VERSION, kind: 'WorkflowTemplate', spec: () => runSpec(workflow) };
  const limits = limitsOf(policy);
  const spec = () => ({
    schedules: [schedule.cron],
    timezone: schedule.timeZone ?? 'UTC',
    concurrencyPolicy: schedule.concurrency,
    suspend: policy.suspend || undefined,
    // Without it, Argo drops a run that was due while its controller restarted. A CronJob starts that late.
    startingDeadlineSeconds: 7 * 24 * 3600,
    successfulJobsHistoryLimit: limits.successfulRunHistoryLimit,
    failedJobsHistoryLimit: limits.failedRunHistoryLimit,
    workflowMetadata: marksOf(workflow),
    workflowSpec: runSpec(workflow),
  });
  return { apiVersion: API_VERSION, kind: 'CronWorkflow', spec };
}

/** The account of its steps' pods, which may create and read the kinds of its jobs. */
export function access({ name, namespace, steps }: ResolvedWorkflow): Child[] {
  const ruleFor = (resource: string, verbs: string[]) => {
    const [plural, group] = resource.split(/\.(.*)/);
    return { apiGroups: [group], resources: [plural], verbs };
  };
  const rules = [
    ruleFor('workflowtaskresults.argoproj.io', ['create', 'patch']),
    ...unique(steps.map(({ kind }) => kind.resource))
      .sort()
      .map((resource) => ruleFor(resource, ['create', 'get'])),
  ];
  const binding = {
    roleRef: { apiGroup: RBAC, kind: 'Role', name },
    subjects: [{ kind: 'ServiceAccount', name, namespace }],
  };
  return [
    { id: 'ServiceAccount', apiVersion: 'v1', kind: 'ServiceAccount', fields: {} },
    { id: 'Role', apiVersion: `${RBAC}/v1`, kind: 'Role', fields: { rules } },
    { id: 'RoleBinding', apiVersion: `${RBAC}/v1`, kind: 'RoleBinding', fields: binding },
  ];
}
