// Names and schedules that are admitted, and never run.
import { type Problem, rule } from '../core/findings';
import type { Plan } from '../core/plan';

const badName = rule(
  'wrong-name',
  'error',
  'Here a name is at most {limit} lower-case letters, digits and "-", and starts with a letter. With another, the job never runs.',
  'Shorten or change the name, or leave it out to get one that fits.',
);
const badCron = rule(
  'wrong-schedule',
  'error',
  'The job would never run: {reason}.',
  "Write five fields (minute, hour, day, month, weekday), as '0 3 * * *', or a word such as '@daily'.",
);
const badZone = rule(
  'wrong-time-zone',
  'error',
  'The controller knows no such time zone, so the job would never run.',
  "Use a name from the tz database, in its exact case, as 'Europe/Paris'.",
);
const badPolicy = rule(
  'wrong-concurrency-policy',
  'error',
  'The controller knows no such policy, so the job would never run again.',
  'Write Allow, Forbid or Replace.',
);
const tooOld = rule(
  'spark-too-old',
  'error',
  'The Apache operator runs Spark 4.0 and later.',
  'Use Spark 4, or another submitter.',
);

// Both controllers parse with robfig/cron, for which Sunday is 0 and never 7.
const FIELDS = [
  { name: 'minute', min: 0, max: 59 },
  { name: 'hour', min: 0, max: 23 },
  { name: 'day', min: 1, max: 31 },
  { name: 'month', min: 1, max: 12, words: 'jan feb mar apr may jun jul aug sep oct nov dec'.split(' ') },
  { name: 'weekday', min: 0, max: 6, words: 'sun mon tue wed thu fri sat'.split(' ') },
];
const DAYS_IN_MONTH = [31, 29, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];

/** The values that one field selects. Empty if any part of it is wrong. */
function valuesOf(text: string, { min, max, words = [] }: (typeof FIELDS)[number]): number[] {
  const number = (word: string) =>
    /^\d+$/.test(word) ? Number(word) : words.includes(word) ? words.indexOf(word) + min : NaN;
  const values: number[] = [];
  for (const part of text.toLowerCase().split(',').filter(Boolean)) {
    const [, all, first = '', last, step] = /^(?:([*?])|(\w+)(?:-(\w+))?)(?:\/(\d+))?$/.exec(part) ?? [];
    const [from, to] = all ? [min, max] : [number(first), last ? number(last) : step ? max : number(first)];
    if (!(min <= from && from <= to && to <= max) || Number(step) === 0) return [];
    for (let value = from; value <= to; value += Number(step ?? 1)) values.push(value);
  }
  return values;
}

function cronFault(cron: string): string | undefined {
  if (/^@(yearly|annually|monthly|weekly|daily|midnight|hourly|every (\d*\.?\d+(ns|us|ms|s|m|h))+)$/.test(cron))
    return undefined;
  const parts = cron.split(/\s+/);
  if (parts.length !== 5) return `it has ${parts.length} fields`;
  const values = FIELDS.map((field, index) => valuesOf(parts[index] ?? '', field));
  const wrong = FIELDS.find((_, index) => values[index]?.length === 0);
  if (wrong) return `the ${wrong.name} must be from ${wrong.min} to ${wrong.max}`;
  const [, , days = [], months = []] = values;
  const happens =
    !/^[*?]$/.test(parts[4] ?? '') || months.some((month) => Math.min(...days) <= (DAYS_IN_MONTH[month - 1] ?? 0));
  return happens ? undefined : 'that month has no such day';
}

const zones = new Map<string, boolean>();

/** JavaScript takes any case, offsets and Java's three-letter names. Go takes none of these. */
function isZone(zone: string): boolean {
  if (/^(UTC|GMT|UCT|[CEMW]ET|[EHM]ST|PRC|RO[CK])$/.test(zone)) return true;
  if (!/^[A-Z]\w+(\/[A-Z][\w+-]*)*$/.test(zone) || /^[A-Z]{3}$/.test(zone)) return false;
  if (!zones.has(zone)) {
    try {
      const { timeZone } = new Intl.DateTimeFormat('en', { timeZone: zone }).resolvedOptions();
      zones.set(zone, timeZone === zone || timeZone.toLowerCase() !== zone.toLowerCase());
    } catch {
      zones.set(zone, false);
    }
  }
  return zones.get(zone) === true;
}

/** Checks the name, the schedule, and that the submitter can run this Spark. */
export function checkSchedule({ name, schedule, submitter, runtime, kind }: Plan): Problem[] {
  const problems: Problem[] = [];
  const kubeflow = submitter === 'kubeflow';
  // Each controller adds a suffix to the name of a run.
  const limit = schedule ? (kubeflow ? 43 : 52) : 63;
  if (kind === 'job' && name && (name.length > limit || (kubeflow && !/^[a-z]([-a-z0-9]*[a-z0-9])?$/.test(name)))) {
    problems.push(badName('name', name, { limit }));
  }
  if (submitter === 'apache' && runtime?.apacheOperator === false) problems.push(tooOld('sparkVersion', runtime.spark));
  if (!schedule) return problems;

  const [, inlineZone, cron = ''] = /^(?:(?:CRON_)?TZ=(\S*)\s+)?(.*)$/s.exec(schedule.cron.trim()) ?? [];
  const reason =
    inlineZone !== undefined && !kubeflow ? 'a CronJob takes its zone from timeZone only' : cronFault(cron);
  if (reason) problems.push(badCron('schedule', schedule.cron, { reason }));
  for (const [at, zone] of [
    ['schedule', inlineZone],
    ['timeZone', schedule.timeZone],
  ] as const) {
    if (zone && !isZone(zone) && !(kubeflow && zone === 'Local')) problems.push(badZone(at, zone));
  }
  if (schedule.concurrency && !/^(Allow|Forbid|Replace)$/.test(schedule.concurrency))
    problems.push(badPolicy('concurrencyPolicy', schedule.concurrency));
  return problems;
}
