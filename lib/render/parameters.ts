// The parts of a job's startup script that fill its parameters in.
import {
  derive,
  type Fields,
  namesIn,
  patternsOf,
  placeholdersIn,
  type Resolved,
  type Role,
  sortedEntries,
  VARIABLES,
  variablesFor,
} from '../model';
import { envVar, fromPod } from './pod/env';
import { scriptOf } from './pod/init-steps';

/** Some lines of the startup script, with the variables that they read. */
export interface Part {
  readonly text: string;
  readonly env: readonly Fields[];
}

/** A role's variables that are filled in: by the driver, or for a job on demand by an orchestrator. */
export function filledVariables(
  { inputs, parameters, onDemand }: Resolved,
  role: Role,
): [name: string, text: string][] {
  const isFilled = (text: string) =>
    onDemand
      ? placeholdersIn(text).length > 0
      : namesIn(text).some((name) => Object.hasOwn(parameters?.declared ?? {}, name));
  return sortedEntries(inputs[role].env).flatMap(([name, value]) =>
    typeof value === 'string' && /^\w+$/.test(name) && isFilled(value) ? [[name, value]] : [],
  );
}

/** Those of the executors, as their driver has them. */
const carried = (job: Resolved) =>
  filledVariables(job, 'executor').map(([name, text]) => envVar(VARIABLES.ofExecutors + name, text));

function filling(job: Resolved): Part[] {
  const { parameters = { declared: {} }, schedule, submitter } = job;
  const env = sortedEntries(variablesFor(parameters)).map(([name, value]) => envVar(name, value));
  if (env.length === 0) return [];
  const names = [...filledVariables(job, 'driver').map(([name]) => name), ...carried(job).map(({ name }) => name)];
  const ticks = derive(schedule?.cron ?? '', (cron) => {
    const { minute = '', hour = '' } = patternsOf(cron) ?? {};
    return `tick_minute='${minute}' tick_hour='${hour}'`;
  });
  if (schedule) env.push(fromPod(VARIABLES.due, `metadata.labels['${submitter.runLabel}']`));
  return [{ text: `${ticks} filled_variables=(${names.join(' ')})\n${scriptOf('fill-parameters')}`, env }];
}

/** The parts for one role. A job with no placeholder or parameter has none. */
export function parameterParts(job: Resolved, role: Role): Part[] {
  const env = carried(job);
  const passing = env.length > 0 ? [{ text: scriptOf('pass-variables'), env: role === 'driver' ? env : [] }] : [];
  return role === 'driver' ? [...filling(job), ...passing] : passing;
}
