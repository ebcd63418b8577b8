import { splitSchedule, type WorkloadSpec } from '../../model';
import { type Report, rule } from '../rule';

/** JavaScript takes any case, offsets and Java's three-letter names. Go takes none of these. */
function isZone(zone: string): boolean {
  if (/^(UTC|GMT|UCT|[CEMW]ET|[EHM]ST|PRC|RO[CK])$/.test(zone)) return true;
  if (!/^[A-Z]\w+(\/[A-Z][\w+-]*)*$/.test(zone) || /^[A-Z]{3}$/.test(zone)) return false;
  try {
    const { timeZone } = new Intl.DateTimeFormat('en', { timeZone: zone }).resolvedOptions();
    return timeZone === zone || timeZone.toLowerCase() !== zone.toLowerCase();
  } catch {
    return false;
  }
}

function checkSchedule({ schedule, submitter }: Pick<WorkloadSpec, 'schedule' | 'submitter'>, report: Report): void {
  const zones = schedule && { schedule: splitSchedule(schedule.cron).zone, timeZone: schedule.timeZone };
  for (const [at, zone] of Object.entries(zones ?? {}))
    if (zone && !isZone(zone) && !(submitter.schedules?.hasGoZones && zone === 'Local')) report(at, zone);
}

export default rule('error', {
  description: 'The controller does not know this time zone, so the job would never run.',
  fix: "Use a name from the tz database, in its exact case, as 'Europe/Paris'.",
  workload: checkSchedule,
  workflow: checkSchedule,
  parameters({ timeZone }, report) {
    if (timeZone && !isZone(timeZone))
      report('timeZone', timeZone, { why: 'No date can be worked out in this time zone.' });
  },
});
