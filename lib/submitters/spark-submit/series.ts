import type { JobOptions, Resolved } from '../../model';
import { selector } from '../../render/alerts';
import type { JobSeries } from '../../render/renderer';
import { nameWithRunId, stemOfRuns } from '../common';

/** What `run`, a CronJob and `generateName` add to a job's name. */
const SUFFIX = '([0-9a-f]{6}|[0-9]{8,}|[b-df-hj-np-tv-xz24-9]{5})';

/** From the metrics that kube-state-metrics has by default. Those lack a Job's labels, so its name must tell. */
export function series(job: Resolved<JobOptions>): JobSeries {
  const { name, definition, schedule } = job;
  const runs = definition ? nameWithRunId(job) : `(${[...new Set([name, stemOfRuns(name)])].join('|')})-${SUFFIX}`;
  const metric = (of: string, ...matchers: string[]) =>
    selector(job, `kube_job_${of}`, `job_name=~"${runs}"`, ...matchers);
  const byRun = (query: string, label = 'job_name') =>
    `max by (namespace, run) (label_replace(${query}, "run", "$1", "${label}", "(.*)"))`;
  const pods = selector(job, 'kube_pod_owner', 'owner_kind="Job"', `owner_name=~"${runs}"`);
  const ofSchedule = (of: string) => selector(job, `kube_cronjob_${of}`, `cronjob="${name}"`);
  return {
    started: byRun(metric('created')),
    succeeded: byRun(metric('status_completion_time')),
    failed: byRun(`${metric('failed', 'condition="true"')} == 1`),
    running: byRun(
      `${pods} and on (namespace, pod) ${selector(job, 'kube_pod_status_phase', 'phase="Running"')} == 1`,
      'owner_name',
    ),
    suspended: byRun(`${metric('status_suspended')} == 1`),
    restarts: (range) => `changes(${metric('status_failed')}[${range}])`,
    schedule: schedule && {
      due: `max by (namespace) (${ofSchedule('next_schedule_time')})`,
      exists: ofSchedule('created'),
    },
  };
}
