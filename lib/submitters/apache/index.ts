// The Apache Spark Kubernetes operator.
import { type Fields, fieldsIn, itemsIn, literal, textIn } from '../../model';
import { NO_BOUND } from '../../spark';
import { namespacesIn } from '../common';
import type { Lister, RunKind, OperatorModule } from '../submitter';
import { read } from './read';
import { renderer } from './render';

const runs: RunKind = {
  type: 'spark.apache.org/SparkApplication',
  resource: 'sparkapplications.spark.apache.org',
  harmless: [],
  driverOf: ({ driverSpec }) => fieldsIn(fieldsIn(driverSpec).podTemplateSpec),
  withArguments: (spec, args) => ({ ...spec, driverArgs: args.map(literal) }),
  stateOf({ stateTransitionHistory }) {
    const states = itemsIn(Object.values(fieldsIn(stateTransitionHistory)));
    const hasEnded = /^(ResourceReleased|Terminated)/.test(textIn(states.at(-1)?.currentStateSummary) ?? '');
    if (!hasEnded) return { phase: states.length > 0 ? 'active' : 'new' };
    const { currentStateSummary: reason, message } =
      states.findLast(({ currentStateSummary }) => !/^(ResourceReleased|Terminated)/.test(`${currentStateSummary}`)) ??
      {};
    return { phase: reason === 'Succeeded' ? 'succeeded' : 'failed', reason: textIn(reason), message: textIn(message) };
  },
  isEndless: ({ applicationTolerations }) =>
    fieldsIn(fieldsIn(applicationTolerations).restartConfig).maxRestartAttempts === NO_BOUND,
};

async function watchedNamespaces({ metadata }: Fields, list: Lister): Promise<string[]> {
  const where = textIn(fieldsIn(metadata).namespace);
  const [settings] = (await list('configmaps', where, 'app.kubernetes.io/component=operator-config')) ?? [];
  const properties = textIn(fieldsIn(settings?.data)['spark-operator.properties']) ?? '';
  const listed = [...properties.matchAll(/^spark\.kubernetes\.operator\.watchedNamespaces\s*=(.*)$/gm)].at(-1)?.[1];
  return namespacesIn(listed?.replace('*', ''));
}

/** What `Submitter.apache()` stands for. */
export const apache: OperatorModule = {
  traits: {
    name: 'apache',
    title: 'The Apache operator',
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
  renderer,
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
  },
};
