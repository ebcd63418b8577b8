import type { WorkloadObject } from '../../manifests/workloads';
import { createdAt, nextTimeOf, textIn } from '../../model';

/** A controller starts a run within seconds. */
const LATE_AFTER = 120_000;

/** How a job's schedule stands. */
export interface ScheduleState {
  readonly state: 'scheduled' | 'suspended' | 'late';
  /** When its next run is due, or was. */
  readonly nextRun?: string;
}

/** That of a live schedule. */
export function scheduleOf({ object, submitter }: WorkloadObject, now: number): ScheduleState {
  const { spec = {} } = object;
  const { schedule, timeZone } = submitter?.schedules?.cronOf?.(spec) ?? spec;
  if (spec.suspend) return { state: 'suspended' };
  const { next, last = createdAt(object) } = submitter?.schedules?.timesIn(object.status ?? {}) ?? {};
  const due = next ? Date.parse(next) : nextTimeOf(`${schedule}`, textIn(timeZone), Date.parse(last));
  return {
    state: due && now < due + LATE_AFTER ? 'scheduled' : 'late',
    nextRun: due ? new Date(due).toISOString() : undefined,
  };
}
