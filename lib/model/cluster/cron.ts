// Cron schedules, as a CronJob and Kubeflow read them.
import { milliseconds } from '../units';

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
function selectedBy(text: string, { min, max, words = [] }: (typeof FIELDS)[number]): number[] {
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

/** What is wrong with a schedule, in words. */
export function cronFault(cron: string): string | undefined {
  if (/^@(yearly|annually|monthly|weekly|daily|midnight|hourly|every (\d*\.?\d+(ns|us|ms|s|m|h))+)$/.test(cron))
    return undefined;
  const parts = cron.split(/\s+/);
  if (parts.length !== 5) return `it has ${parts.length} fields`;
  const values = FIELDS.map((field, index) => selectedBy(parts[index] ?? '', field));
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

const WORDS: Readonly<Record<string, string>> = {
  '@yearly': '0 0 1 1 *',
  '@annually': '0 0 1 1 *',
  '@monthly': '0 0 1 * *',
  '@weekly': '0 0 * * 0',
  '@daily': '0 0 * * *',
  '@midnight': '0 0 * * *',
  '@hourly': '0 * * * *',
};

/** What a valid schedule selects. With `needsBoth` a day must fit `days` and `weekdays`, and else either. */
function ticksOf(cron: string) {
  const parts = (WORDS[cron] ?? cron).split(/\s+/);
  const [minutes = [], hours = [], days = [], months = [], weekdays = []] = FIELDS.map((field, index) =>
    selectedBy(parts[index] ?? '', field),
  );
  const needsBoth = [parts[2], parts[4]].some((part) => /(^|,)[*?](\/1)?(,|$)/.test(part ?? ''));
  return { minutes, hours, days, months, weekdays, needsBoth };
}

/** Regular expressions for the times of a schedule: for `%M`, and for `%H %m %d %w`. Undefined if it is no matter of the clock. */
export function patternsOf(schedule: string): { minute: string; hour: string } | undefined {
  const { cron } = splitSchedule(schedule);
  if (cronFault(cron) || cron.startsWith('@every')) return undefined;
  const { minutes, hours, days, months, weekdays, needsBoth } = ticksOf(cron);
  const oneOf = (values: number[]) => `0?(${values.join('|')})`;
  const day = needsBoth ? `${oneOf(days)} ${oneOf(weekdays)}` : `(${oneOf(days)} .|.. ${oneOf(weekdays)})`;
  return { minute: `^${oneOf(minutes)}$`, hour: `^${oneOf(hours)} ${oneOf(months)} ${day}$` };
}

const MINUTE = 60_000;
const DAY = 24 * 60 * MINUTE;
/** From one leap day to the next may be eight years. */
const LONGEST_WAIT = 9 * 366 * DAY;

/** The first time after another at which a schedule is due, in milliseconds. Undefined if it is invalid. */
export function nextTimeOf(schedule: string, timeZone: string | undefined, after: number): number | undefined {
  const { zone = timeZone ?? 'UTC', cron } = splitSchedule(schedule);
  if (cronFault(cron)) return undefined;
  if (cron.startsWith('@every')) return after + milliseconds(cron.slice('@every '.length)) || undefined;
  const { minutes, hours, days, months, weekdays, needsBoth } = ticksOf(cron);
  const format = new Intl.DateTimeFormat('sv', {
    timeZone: zone === 'Local' ? 'UTC' : zone,
    dateStyle: 'short',
    timeStyle: 'short',
  });

  for (let time = (Math.floor(after / MINUTE) + 1) * MINUTE; time < after + LONGEST_WAIT;) {
    const clock = new Date(`${format.format(time)}Z`);
    const fits = [days.includes(clock.getUTCDate()), weekdays.includes(clock.getUTCDay())];
    const isDay = months.includes(clock.getUTCMonth() + 1) && (needsBoth ? fits.every(Boolean) : fits.some(Boolean));
    const isHour = isDay && hours.includes(clock.getUTCHours());
    if (isHour && minutes.includes(clock.getUTCMinutes())) return time;
    // A day may have 23 hours.
    const hoursLeft = isDay ? 0 : Math.max(0, 22 - clock.getUTCHours());
    time += MINUTE * (isHour ? 1 : 60 - clock.getUTCMinutes() + 60 * hoursLeft);
  }
  return undefined;
}

/** The longest time from one run of a valid schedule to the next, in seconds, leaving aside daylight saving time. */
export function longestGapOf(schedule: string): number {
  const { cron } = splitSchedule(schedule);
  const next = (after: number) => nextTimeOf(cron, 'UTC', after) ?? Infinity;
  if (cron.startsWith('@every')) return next(0) / 1000;
  const { minutes, hours } = ticksOf(cron);
  const times = hours.flatMap((hour) => minutes.map((minute) => (60 * hour + minute) * MINUTE)).sort((a, b) => a - b);
  let longest = Math.max(...times.map((time, index) => time - (times[index - 1] ?? time)));
  // Four years have every length of a month.
  for (let first = next(0); first < 4 * 366 * DAY;) {
    const last = first - (first % DAY) + Math.max(...times);
    first = next(last);
    longest = Math.max(longest, first - last);
  }
  return longest / 1000;
}
