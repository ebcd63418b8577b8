import { cronFault, splitSchedule } from '../../model';
import { rule } from '../rule';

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
