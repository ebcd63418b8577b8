import type { Deployment } from 'kubernetes-types/apps/v1';
import { literal, type PodTemplate, type Strings } from '../../model';
import { NO_BOUND } from '../../spark';
import { namespacesIn } from '../common';
import type { Lister, OperatorModule, RunKind } from '../submitter';
import { importJob } from './import';
import { read } from './read';
import { renderer } from './render';
import { series } from './series';

interface Spec {
  readonly sparkConf?: Strings;
  readonly driverSpec?: { readonly podTemplateSpec?: PodTemplate };
  readonly executorSpec?: { readonly podTemplateSpec?: PodTemplate };
  readonly applicationTolerations?: { readonly restartConfig?: { readonly maxRestartAttempts?: number } };
}

interface Status {
  readonly currentAttemptSummary?: { readonly attemptInfo?: { readonly id?: number } };
  readonly stateTransitionHistory?: Record<
    string,
    { readonly currentStateSummary: string; readonly message?: string; readonly lastTransitionTime?: string }
  >;
}

const AFTER_THE_END = /^(ResourceReleased|Terminated)/;

const runs: RunKind<Spec, Status> = {
  type: 'spark.apache.org/SparkApplication',
  resource: 'sparkapplications.spark.apache.org',
  version: 'v1',
  harmless: [],
  driverOf: ({ driverSpec }) => driverSpec?.podTemplateSpec,
  end: { field: 'currentStateSummary', states: ['ResourceReleased', 'TerminatedWithoutReleaseResources'] },
  withArguments: (spec, args) => ({ ...spec, driverArgs: args.map(literal) }),
  withConf: (spec, conf) => ({ ...spec, sparkConf: { ...spec.sparkConf, ...conf } }),
  withPods: (spec, edit) => ({
    ...spec,
    driverSpec: { podTemplateSpec: edit(spec.driverSpec?.podTemplateSpec ?? {}, 'driver') },
    executorSpec: { podTemplateSpec: edit(spec.executorSpec?.podTemplateSpec ?? {}, 'executor') },
  }),
  stateOf({ stateTransitionHistory = {} }) {
    const states = Object.values(stateTransitionHistory);
    if (!AFTER_THE_END.test(states.at(-1)?.currentStateSummary ?? ''))
      return { phase: states.length > 0 ? 'active' : 'new' };
    const { currentStateSummary: reason, message } =
      states.findLast((state) => !AFTER_THE_END.test(state.currentStateSummary)) ?? {};
    return { phase: reason === 'Succeeded' ? 'succeeded' : 'failed', reason, message };
  },
  progressOf({ stateTransitionHistory = {}, currentAttemptSummary }) {
    const states = Object.values(stateTransitionHistory);
    // The operator drops the states of earlier attempts, and numbers the attempts from 0.
    const earlierAttempts = currentAttemptSummary?.attemptInfo?.id ?? 0;
    const hasDriver = states.some((state) => state.currentStateSummary === 'DriverRequested');
    return {
      isRunning: /^(Driver(Started|Ready)|Running|Initialized)/.test(states.at(-1)?.currentStateSummary ?? ''),
      attempts: earlierAttempts + Number(hasDriver),
      endedAt: states.at(-1)?.lastTransitionTime,
    };
  },
  isEndless: ({ applicationTolerations }) => applicationTolerations?.restartConfig?.maxRestartAttempts === NO_BOUND,
};

async function watchedNamespaces({ metadata }: Deployment, list: Lister): Promise<string[]> {
  const [settings] =
    (await list('configmaps', metadata?.namespace, 'app.kubernetes.io/component=operator-config')) ?? [];
  const properties = settings?.data?.['spark-operator.properties'] ?? '';
  const listed = [...properties.matchAll(/^spark\.kubernetes\.operator\.watchedNamespaces\s*=(.*)$/gm)].at(-1)?.[1];
  return namespacesIn(listed?.replace('*', ''));
}

/** The Apache Spark Kubernetes operator. */
export const apache: OperatorModule = {
  traits: {
    name: 'apache',
    title: 'The Apache operator',
    runLabel: 'spark.operator/spark-app-name',
    hasOperator: true,
    passesConfInFile: true,
    goesByType: true,
    authenticates: true,
    validatesTemplates: true,
    ignoresEdits: true,
    cannotSuspend: true,
    keepsObject: true,
    retriesDeletePods: true,
    oldestSpark: '4.0',
  },
  renderer: { ...renderer, series },
  defaults: ({ name }) => ({
    // Its application ids repeat when an object is made again, and Spark refuses a log that exists.
    'spark.eventLog.overwrite': true,
    // It gives a Python job no name, and keeps executors that have ended, with their PVCs.
    'spark.app.name': name,
    'spark.kubernetes.executor.deleteOnTermination': true,
  }),
  runs,
  operator: {
    selector: 'app.kubernetes.io/component=operator-deployment',
    renderedKeys:
      /^spark\.kubernetes\.(container\.image|authenticate\.driver\.serviceAccountName|\w+\.podTemplateContainerName)$/,
    watchedNamespaces,
    read,
    import: importJob,
  },
};
