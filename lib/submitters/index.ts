// Every submitter, and the way from an object to its own.
import { type Fields, type KubeObject, prefixed, type Strings, typeOf, VARIABLES } from '../model';
import { apache } from './apache';
import { argo } from './argo';
import { withVariables } from './common';
import { kubeflow } from './kubeflow';
import { sparkSubmit } from './spark-submit';
import type { Controller, OperatorModule, RunKind, RunState, SubmitterModule } from './submitter';

export type { Controller, RunKind, RunProgress, RunState, Step, SubmitterModule } from './submitter';

const SUBMITTERS: readonly SubmitterModule[] = [kubeflow, apache, sparkSubmit];
const CONTROLLERS: readonly Controller[] = [...SUBMITTERS, argo];

const kindsOf = ({ runs, schedules, templates }: Controller) => [runs, schedules ?? [], templates ?? []].flat();

/** Every kind of object that is a run, a schedule or a template. */
export const CONTROLLED_KINDS = CONTROLLERS.flatMap(kindsOf);

/** The kinds of run that a workflow's step can start. */
export const JOB_KINDS = SUBMITTERS.map(({ runs }) => runs).filter(({ conditions }) => conditions);

const BY_TYPE = new Map(CONTROLLERS.flatMap((one) => kindsOf(one).map(({ type }) => [type, one])));

/** The controller of such an object. Undefined for any other. */
export const submitterOf = (object: Fields) => BY_TYPE.get(typeOf(object));

/** The operator whose API group an object has, even if its kind is misspelt. */
export const operatorOf = (object: Fields) =>
  SUBMITTERS.find(
    (one): one is OperatorModule => !!one.operator && one.runs.type.startsWith(typeOf(object).replace(/\/.*/s, '/')),
  );

/** How a run stands. */
export function stateOf(run: KubeObject): RunState {
  return submitterOf(run)?.runs.stateOf(run.status ?? {}, run.spec ?? {}) ?? { phase: 'active' };
}

/** Whether a run is over. */
export const hasEnded = ({ phase }: RunState) => phase === 'succeeded' || phase === 'failed';

/** A run's spec with values for its parameters, and with more variables for a job's driver. */
export function withParameters(kind: RunKind, spec: object, values: Strings, more: Strings = {}): object {
  if (kind.graph) return kind.graph.withValues(spec, values);
  const variables = { ...prefixed(VARIABLES.value, values), ...more };
  if (Object.keys(variables).length === 0) return spec;
  return kind.withPods(spec, (pod, role) => (role === 'driver' ? withVariables(pod, variables) : pod));
}
