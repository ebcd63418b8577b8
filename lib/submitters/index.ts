// Every submitter, and the way from an object to its own.
import { type Fields, type KubeObject, typeOf } from '../model';
import { apache } from './apache';
import { kubeflow } from './kubeflow';
import { sparkSubmit } from './spark-submit';
import type { OperatorModule, RunState, SubmitterModule } from './submitter';

export type { RunKind, RunProgress, RunState, SubmitterModule } from './submitter';

/** All of them. */
export const SUBMITTERS: readonly SubmitterModule[] = [kubeflow, apache, sparkSubmit];

/** The submitter of a run or a schedule. Undefined for any other object. */
export function submitterOf(object: Fields) {
  const type = typeOf(object);
  return SUBMITTERS.find(({ runs, schedules }) => runs.type === type || schedules?.type === type);
}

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
