// The three kinds of object that are one run of a job: where each has its driver and its arguments, and how it stands.
import { type Fields, fieldsIn, itemsIn, literal, type Plan, textIn } from '../model';
import { containerOf, NO_BOUND } from '../spark';
import { submitLineOf } from './client';
import { typeOf } from './read';

/** How a run stands. `new` is one that no controller has taken up, and `held` one that is suspended or in a queue. */
export interface RunState {
  readonly phase: 'new' | 'held' | 'active' | 'succeeded' | 'failed';
  readonly reason?: string;
  readonly message?: string;
}

/** What sets one kind apart. */
export interface RunKind {
  readonly submitter: Plan['submitter'];
  /** As kubectl names it. */
  readonly resource: string;
  /** The fields of its spec that can change with no effect on a run. Undefined where only `template` has any. */
  readonly harmless?: readonly string[];
  driverOf(spec: Fields): Fields;
  withArguments(spec: Fields, args: readonly string[]): Fields;
  stateOf(status: Fields, spec: Fields): RunState;
  /** Whether it starts again after every failure, as a stream does. */
  isEndless(spec: Fields): boolean;
}

const KUBEFLOW_PHASES: Readonly<Record<string, RunState['phase']>> = {
  '': 'new',
  SUSPENDING: 'held',
  SUSPENDED: 'held',
  COMPLETED: 'succeeded',
  FAILED: 'failed',
};

const kubeflow: RunKind = {
  submitter: 'kubeflow',
  resource: 'sparkapplications.sparkoperator.k8s.io',
  harmless: ['suspend', 'timeToLiveSeconds'],
  driverOf: ({ driver }) => fieldsIn(fieldsIn(driver).template),
  withArguments: (spec, args) => ({ ...spec, arguments: args.map(literal) }),
  stateOf({ applicationState }) {
    const { state, errorMessage } = fieldsIn(applicationState);
    const reason = textIn(state) ?? '';
    return { phase: KUBEFLOW_PHASES[reason] ?? 'active', reason, message: textIn(errorMessage) };
  },
  isEndless: ({ restartPolicy }) => fieldsIn(restartPolicy).onFailureRetries === NO_BOUND,
};

const apache: RunKind = {
  submitter: 'apache',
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

const job: RunKind = {
  submitter: 'client',
  resource: 'jobs.batch',
  driverOf: ({ template }) => fieldsIn(template),
  withArguments(spec, args) {
    const driver = fieldsIn(spec.template);
    const main = containerOf({ pods: { driver } }, 'driver');
    const { options, program } = submitLineOf(main);
    const replaced = { ...main, args: [...options, ...program.slice(0, 1), ...args.map(literal)] };
    const containers = itemsIn(fieldsIn(driver.spec).containers).map((one) => (one === main ? replaced : one));
    return { ...spec, template: { ...driver, spec: { ...fieldsIn(driver.spec), containers } } };
  },
  stateOf({ conditions }, { suspend }) {
    const end = itemsIn(conditions).find(
      ({ type, status }) => status === 'True' && (type === 'Complete' || type === 'Failed'),
    );
    if (!end) return { phase: suspend ? 'held' : 'active' };
    return {
      phase: end.type === 'Complete' ? 'succeeded' : 'failed',
      reason: textIn(end.reason),
      message: textIn(end.message),
    };
  },
  isEndless: ({ backoffLimit }) => backoffLimit === NO_BOUND,
};

/** By `group/Kind`. */
export const RUN_KINDS: Readonly<Record<string, RunKind>> = {
  'sparkoperator.k8s.io/SparkApplication': kubeflow,
  'spark.apache.org/SparkApplication': apache,
  'batch/Job': job,
};

/** How an object of one of those kinds stands. */
export function stateOf(run: Fields): RunState {
  return RUN_KINDS[typeOf(run)]?.stateOf(fieldsIn(run.status), fieldsIn(run.spec)) ?? { phase: 'active' };
}

/** Whether a run is over. */
export const hasEnded = ({ phase }: RunState) => phase === 'succeeded' || phase === 'failed';
