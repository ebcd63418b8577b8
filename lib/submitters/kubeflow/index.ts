import type { Deployment } from 'kubernetes-types/apps/v1';
import { type Fields, literal, nameIn, type PodTemplate, ROLES, type Strings, textIn } from '../../model';
import { NO_BOUND } from '../../spark';
import { namespacesIn } from '../common';
import type { Lister, OperatorModule, RunKind, RunState } from '../submitter';
import { liftedFrom } from './fields';
import { importJob } from './import';
import { read } from './read';
import { renderer } from './render';
import { series } from './series';

const PHASES: Readonly<Record<string, RunState['phase']>> = {
  '': 'new',
  SUSPENDING: 'held',
  SUSPENDED: 'held',
  COMPLETED: 'succeeded',
  FAILED: 'failed',
};

interface Spec {
  readonly sparkConf?: Strings;
  readonly driver?: { readonly template?: PodTemplate };
  readonly executor?: { readonly template?: PodTemplate };
  readonly restartPolicy?: { readonly onFailureRetries?: number };
}

interface Status {
  readonly applicationState?: { readonly state?: string; readonly errorMessage?: string };
  readonly executionAttempts?: number;
  readonly submissionAttempts?: number;
  readonly lastSubmissionAttemptTime?: string;
  readonly terminationTime?: string;
}

const runs: RunKind<Spec, Status> = {
  type: 'sparkoperator.k8s.io/SparkApplication',
  resource: 'sparkapplications.sparkoperator.k8s.io',
  version: 'v1beta2',
  harmless: ['suspend', 'timeToLiveSeconds'],
  driverOf: ({ driver }) => driver?.template,
  end: { field: 'state', states: ['COMPLETED', 'FAILED'] },
  withArguments: (spec, args) => ({ ...spec, arguments: args.map(literal) }),
  withConf(spec, conf) {
    const { rest, ...fields } = liftedFrom(conf);
    const [driver, executor] = ROLES.map((role) => ({ ...spec[role], ...fields[role] }));
    return { ...spec, driver, executor, sparkConf: { ...spec.sparkConf, ...rest } };
  },
  conditions: {
    successCondition: 'status.applicationState.state == COMPLETED',
    failureCondition: 'status.applicationState.state == FAILED',
  },
  withPods: (spec, edit) => ({
    ...spec,
    driver: { ...spec.driver, template: edit(spec.driver?.template ?? {}, 'driver') },
    executor: { ...spec.executor, template: edit(spec.executor?.template ?? {}, 'executor') },
  }),
  stateOf({ applicationState }) {
    const { state: reason = '', errorMessage: message } = applicationState ?? {};
    return { phase: PHASES[reason] ?? 'active', reason, message };
  },
  progressOf: (status) => ({
    isRunning: /^(RUNNING|SUCCEEDING|FAILING)$/.test(status.applicationState?.state ?? ''),
    attempts: Math.max(status.executionAttempts ?? 0, status.submissionAttempts ?? 0),
    endedAt: status.terminationTime ?? status.lastSubmissionAttemptTime,
  }),
  isEndless: ({ restartPolicy }) => restartPolicy?.onFailureRetries === NO_BOUND,
};

async function watchedNamespaces({ spec }: Deployment, list: Lister): Promise<string[]> {
  const args = spec?.template.spec?.containers.flatMap((container) => container.args ?? []) ?? [];
  const flag = (name: string) => args.find((word) => word.startsWith(`--${name}=`))?.slice(name.length + 3);
  const [listed, selector] = [flag('namespaces'), flag('namespace-selector')];
  if (!selector) return namespacesIn(listed);
  const selected = await list('namespaces', undefined, selector);
  if (!selected) return [];
  return [...(listed === undefined ? [] : namespacesIn(listed)), ...selected.map(nameIn), `those with ${selector}`];
}

/** The Kubeflow Spark operator. */
export const kubeflow: OperatorModule = {
  traits: {
    name: 'kubeflow',
    title: 'The Kubeflow operator',
    runLabel: 'sparkoperator.k8s.io/app-name',
    hasOperator: true,
    fetchesDependencies: true,
    reservesKeys: true,
    needsDnsLabel: true,
    hasQueueFields: true,
    since: { podTemplates: '2.1', timeZone: '2.2', dynamicAllocation: '2.2', suspend: '2.4', admission: '2.4' },
    schedules: { longestName: 43, hasGoZones: true, needsLastRun: true },
  },
  renderer: { ...renderer, series },
  runs,
  schedules: {
    type: 'sparkoperator.k8s.io/ScheduledSparkApplication',
    resource: 'scheduledsparkapplications.sparkoperator.k8s.io',
    version: 'v1beta2',
    timesIn: ({ nextRun }) => ({ next: textIn(nextRun) }),
    runOf: ({ template }) => ({ kind: 'SparkApplication', spec: template as Fields }),
    runLabel: 'sparkoperator.k8s.io/scheduled-app-name',
    keepsNextRun: true,
  },
  operator: {
    selector: 'app.kubernetes.io/name=spark-operator,app.kubernetes.io/component=controller',
    watchedNamespaces,
    read,
    import: importJob,
  },
};
