// A job's parameters. A run has their values as variables of its driver, and assets/pod/fill-parameters.sh fills them in.
import { mapValues, sortedEntries, type Strings } from '../data';
import { hasToken, unescaped } from '../tokens';
import type { Container } from './objects';

/** One parameter. With no value, it is required. */
export interface Parameter {
  readonly type: 'text' | 'number' | 'date';
  readonly value?: string;
}

/** The parameters of a job or a workflow, with the zone in which `today` is meant. */
export interface ParameterSet {
  readonly declared: Readonly<Record<string, Parameter>>;
  readonly timeZone?: string;
}

/** The driver's variables. `value` and `ofExecutors` are prefixes. */
export const VARIABLES = {
  /** As `day:date region:text`. */
  types: 'SPARK_PARAMETERS',
  value: 'SPARK_PARAM_',
  zone: 'SPARK_JOB_ZONE',
  /** The name of the run or its workflow, which a schedule ends in the time. */
  due: 'SPARK_JOB_DUE',
  /** When its workflow was created, in seconds. */
  created: 'SPARK_JOB_CREATED',
  /** `yes` where Airflow has filled the placeholders in. */
  filled: 'SPARK_JOB_FILLED',
  ofExecutors: 'SPARK_JOB_EXECUTOR_',
} as const;

/** The values that are set. */
export const valuesOf = ({ declared }: ParameterSet) => mapValues(declared, ({ value }) => value);

/** The same parameters with other values. */
export const withValues = (set: ParameterSet, values: Strings): ParameterSet => ({
  ...set,
  declared: mapValues(set.declared, (one, name) =>
    Object.hasOwn(values, name) ? { ...one, value: values[name] } : one,
  ),
});

/** The variables that stand for some parameters. */
export function variablesFor({ declared, timeZone }: ParameterSet): Strings {
  const entries = sortedEntries(declared);
  if (entries.length === 0) return {};
  return {
    [VARIABLES.types]: entries.map(([name, { type }]) => `${name}:${type}`).join(' '),
    [VARIABLES.zone]: timeZone ?? 'UTC',
    ...Object.fromEntries(
      entries.flatMap(([name, { value }]) => (value === undefined ? [] : [[VARIABLES.value + name, value]])),
    ),
  };
}

/** The parameters that a driver's container has. */
export function parametersIn({ env = [] }: Container): ParameterSet {
  const variables = new Map(env.map(({ name, value = '' }) => [name, unescaped(value)]));
  const pairs = (variables.get(VARIABLES.types) ?? '').matchAll(/(\w+):(\w+)/g);
  const declared = [...pairs].map(([, name, type]) => [name, { type, value: variables.get(VARIABLES.value + name) }]);
  return { declared: Object.fromEntries(declared), timeZone: variables.get(VARIABLES.zone) };
}

const NAMED = /\{\{ *(\w+) *\}\}/g;

/** A text with its placeholders replaced, in one pass, so that a value stays text. Any other name stays as it is. */
export const fill = (text: string, values: Strings) =>
  text.replace(NAMED, (whole, name: string) => (Object.hasOwn(values, name) ? `${values[name]}` : whole));

/** The names in a text's placeholders. */
export const namesIn = (text: string) => [...text.matchAll(NAMED)].map(([, name = '']) => name);

/** What looks like a placeholder of ours, of Airflow or of Argo. Go's `{{ .Name }}` and Spark's own two are none. */
export const placeholdersIn = (text: string) =>
  text.match(/\{\{(?!(APP|EXECUTOR)_ID\})[-=]? *[a-zA-Z_][^{}]*\}\}/g) ?? [];

/** The date some days after another. */
export const addDays = (date: string, days: number) =>
  new Date(Date.parse(date) + days * 86_400_000).toISOString().slice(0, 10);

const isDate = (text: string) =>
  /^\d{4}-\d\d-\d\d$/.test(text) && Date.parse(text) > -Infinity && addDays(text, 0) === text;

/** What a value must be, if it is not that. */
export function valueFault({ type, value }: Parameter): string | undefined {
  if (value === undefined || hasToken(value)) return undefined;
  if (type === 'number' && !/^-?\d+(\.\d+)?$/.test(value)) return 'a number, as 100 or 0.5';
  if (type === 'date' && !isDate(value) && !/^(today|yesterday)$/.test(value))
    return 'a date, as 2026-01-31, today or yesterday';
  return undefined;
}

/** The values, with `today` and `yesterday` as they were at a time. */
export function valuesAt({ declared, timeZone = 'UTC' }: ParameterSet, time: number): Strings {
  const today = () => new Intl.DateTimeFormat('sv', { timeZone }).format(time);
  return mapValues(declared, ({ type, value }) => {
    if (type !== 'date' || (value !== 'today' && value !== 'yesterday')) return value;
    return value === 'today' ? today() : addDays(today(), -1);
  });
}

/** A job's arguments, variables and conf that have braces, for the checks. Conf may have any that names no parameter. */
export function textsToFill(
  declared: readonly string[],
  args: readonly string[],
  variables: readonly [string, unknown][],
  conf: Strings,
) {
  const hasBraces = (entry: [string, unknown]): entry is [string, string] =>
    typeof entry[1] === 'string' && entry[1].includes('{{');
  const inConf = Object.entries(conf)
    .filter(hasBraces)
    .filter(([, text]) => namesIn(text).some((name) => declared.includes(name)));
  return [
    ...Object.entries(args)
      .filter(hasBraces)
      .map(([index, text]) => ({ at: `arguments[${index}]`, text, declared, isFilled: true })),
    // A shell cannot set a variable with "." or "-" in its name.
    ...[...new Map(variables.filter(hasBraces))].map(([name, text]) => ({
      at: `env.${name}`,
      text,
      declared,
      isFilled: /^\w+$/.test(name),
    })),
    ...inConf.map(([at, text]) => ({ at, text, declared, isFilled: false })),
  ];
}
