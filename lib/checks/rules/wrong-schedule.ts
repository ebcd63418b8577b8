import { rule } from '../rule';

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

/** A schedule's own zone, if it starts with one, and the rest. */
export function splitSchedule(text: string): { zone?: string; cron: string } {
  const [, zone, cron = ''] = /^(?:(?:CRON_)?TZ=(\S*)\s+)?(.*)$/s.exec(text.trim()) ?? [];
  return { zone, cron };
}

export default rule('error', {
  description: 'The cron schedule is invalid, so the job would never run.',
  fix: "Write five fields (minute, hour, day, month, weekday), as '0 3 * * *', or a word such as '@daily'.",
  workload({ schedule, submitter }, report) {
    if (!schedule) return;
    const { zone, cron } = splitSchedule(schedule.cron);
    const hasStrayZone = zone !== undefined && !submitter.schedules?.hasGoZones;
    const reason = hasStrayZone ? 'a CronJob takes its zone from timeZone only' : cronFault(cron);
    if (reason) report('schedule', schedule.cron, { why: `The schedule is invalid: ${reason}.` });
  },
});
