import { type Message, rule } from '../rule';

const KNOWN: Readonly<Record<string, Message>> = {
  DeadlineExceeded: { why: 'The run took longer than its timeout.', fix: 'Raise timeout, or find what it waited for.' },
  Evicted: { why: 'The driver was evicted.', fix: 'Set retries, or request more of what the pod ran short of.' },
  Stopped: {
    why: 'The driver was told to stop: its run was deleted or replaced, or its pod was evicted.',
    fix: 'Run it again.',
  },
  Killed: {
    why: 'The driver was killed with no time to record why. Most often it was OOMKilled, or its node was lost.',
    fix: 'Raise driver.memoryOverhead, or set retries.',
  },
  Deleted: { why: 'Someone deleted the run, or a newer one replaced it.', fix: 'Run it again.' },
};

export default rule('error', {
  description: 'A run failed, timed out, or was evicted or deleted.',
  fix: "Read the driver's log and events. Kubernetes reports no other reason.",
  unexplained({ at, exitCode, reason = '', message, exception }, report) {
    const why = exitCode === undefined ? 'The driver does not start.' : `It exited with ${exitCode}.`;
    if (!exception) report(at, message, KNOWN[reason] ?? { why });
  },
});
