// From `--param` to the values of each run, and from a run back to its values.
import { parametersOf, type WorkloadObject } from '../../manifests/workloads';
import {
  addDays,
  createdAt,
  grouped,
  mapValues,
  nameIn,
  nearest,
  type ParameterSet,
  type Strings,
  unique,
  valueFault,
  valuesAt,
  withValues,
} from '../../model';

const MOST_RUNS = 3660;

function valueOf(set: ParameterSet, name: string, text: string, now: number): string {
  const fault = valueFault({ type: set.declared[name]?.type ?? 'text', value: text });
  if (fault) throw new Error(`--param ${name}: "${text}" is not ${fault}.`);
  return valuesAt(withValues(set, { [name]: text }), now)[name] ?? '';
}

function datesIn(set: ParameterSet, name: string, list: string, now: number): string[] {
  const dates: string[] = [];
  for (const range of list.split(',')) {
    const [first = '', last = first] = range.split(/\.\.(.*)/, 2).map((end) => valueOf(set, name, end.trim(), now));
    const length = (Date.parse(last) - Date.parse(first)) / 86_400_000 + 1;
    if (length < 1) throw new Error(`--param ${name}: "${range}" ends before it starts. Write ${last}..${first}.`);
    if (dates.length + length > MOST_RUNS)
      throw new Error(`--param ${name}: that is over ${MOST_RUNS} dates. Split the range.`);
    dates.push(...Array.from({ length }, (_, days) => addDays(first, days)));
  }
  return unique(dates).sort();
}

/** The values of each run that some `NAME=VALUE` ask for. `today` and `yesterday` become dates now, and so stay through a queue. */
export function valuesOfRuns(set: ParameterSet, assignments: readonly string[], now: number): Strings[] {
  const names = Object.keys(set.declared);
  const given = new Map<string, string[]>();
  for (const assignment of assignments) {
    const [name = '', text] = assignment.split(/=(.*)/s);
    if (text === undefined) throw new Error('--param takes NAME=VALUE, as day=2026-01-31.');
    const advice =
      names.length > 0 ? `The nearest is "${nearest(name, names, 255)}".` : 'Declare it in parameters, and deploy.';
    if (!names.includes(name)) throw new Error(`--param: there is no parameter "${name}". ${advice}`);
    if (given.has(name)) throw new Error(`--param ${name} is given twice. Separate dates with commas.`);
    given.set(
      name,
      set.declared[name]?.type === 'date' ? datesIn(set, name, text, now) : [valueOf(set, name, text, now)],
    );
  }
  const [[ranged, dates] = ['', []], second] = [...given].filter(([, values]) => values.length > 1);
  if (second)
    throw new Error(`--param: both ${ranged} and ${second[0]} have several dates. Give one of them a single date.`);
  const first = {
    ...valuesAt(set, now),
    ...Object.fromEntries([...given].map(([name, [value = '']]) => [name, value])),
  };
  const missing = names.find((name) => !Object.hasOwn(first, name));
  if (missing) throw new Error(`The parameter ${missing} is required. Pass --param ${missing}=VALUE.`);
  return ranged ? dates.map((date) => ({ ...first, [ranged]: date })) : [first];
}

/** Some sorted dates as `--param` takes them, with a range for those that follow each other. */
function asRanges(dates: readonly string[]): string {
  const has = (date: string, days: number) => dates.includes(addDays(date, days));
  const ends = dates.filter((date) => !has(date, -1) || !has(date, 1));
  return ends.map((date, index) => (index === 0 ? '' : has(date, -1) ? '..' : ',') + date).join('');
}

/** The `NAME=VALUE` that ask for some runs again, from the `dates` of each. */
export function parametersLeft(runs: readonly string[]): string[] {
  const byName = grouped(
    runs.flatMap((dates) => dates.split(' ')),
    (one) => one.split('=', 1),
  );
  return [...byName].map(([name, all]) => `${name}=${asRanges(unique(all.map((one) => one.slice(name.length + 1))))}`);
}

/** The values of a run that exists. A schedule's run has the time in its name, as assets/pod/fill-parameters.sh reads it. */
export function valuesOfRun(run: WorkloadObject): Strings {
  const created = Date.parse(createdAt(run.object)) || Date.now();
  const [, seconds = 0, minutes = 0] = /-(\d{10})\d*$|-(\d{8})$/.exec(nameIn(run.object)) ?? [];
  const due = 1000 * (Number(seconds) + 60 * Number(minutes));
  return valuesAt(parametersOf(run), due > 1.7e12 && due < created + 3_600_000 ? due : created);
}

/** The dates among some values, as text. Two runs overlap only if theirs are the same. */
export const datesAmong = ({ declared }: ParameterSet, values: Strings) =>
  Object.entries(mapValues(declared, ({ type }, name) => (type === 'date' ? values[name] : undefined)))
    .map((entry) => entry.join('='))
    .join(' ');
