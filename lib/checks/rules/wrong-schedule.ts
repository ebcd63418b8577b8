import { cronFault, splitSchedule, type WorkloadSpec } from '../../model';
import { type Report, rule } from '../rule';

function checkSchedule({ schedule, submitter }: Pick<WorkloadSpec, 'schedule' | 'submitter'>, report: Report): void {
  if (!schedule) return;
  const { zone, cron } = splitSchedule(schedule.cron);
  const hasStrayZone = zone !== undefined && !submitter.schedules?.hasGoZones;
  const reason = hasStrayZone ? 'its zone must be in timeZone' : cronFault(cron);
  if (reason) report('schedule', schedule.cron, { why: `The schedule is invalid: ${reason}.` });
}

export default rule('error', {
  description: 'The cron schedule is invalid, so the job would never run.',
  fix: "Write five fields (minute, hour, day, month, weekday), as '0 3 * * *', or a word such as '@daily'.",
  workload: checkSchedule,
  workflow: checkSchedule,
});
