import {
  type JobOptions,
  mapValues,
  type ParameterSet,
  type Resolved,
  ROLES,
  splitSchedule,
  textsToFill,
} from '../../model';

/** What the props of a job or a workflow declare. It has a time zone if one of them is a date. */
export function parametersOf({
  parameters,
  schedule = '',
  timeZone,
}: Pick<JobOptions, 'parameters' | 'schedule' | 'timeZone'>): ParameterSet {
  const { zone = timeZone } = splitSchedule(schedule);
  return {
    declared: mapValues(parameters, ({ type = 'text', default: value }) => ({ type, value: value?.toString() })),
    timeZone: Object.values(parameters ?? {}).some(({ type }) => type === 'date') ? (zone ?? 'UTC') : undefined,
  };
}

/** The texts of a job in which people write placeholders. */
export function textsOf({ arguments: given, inputs, conf, parameters }: Resolved) {
  const variables = ROLES.flatMap((role) => Object.entries(inputs[role].env));
  return textsToFill(Object.keys(parameters?.declared ?? {}), given, variables, conf);
}
