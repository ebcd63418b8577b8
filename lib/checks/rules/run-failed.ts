import { rule } from '../rule';

const KNOWN: Readonly<Record<string, { reason: string; instead: string }>> = {
  DeadlineExceeded: { reason: 'It took longer than its timeout', instead: 'Raise timeout, or find what it waited for' },
  Evicted: { reason: 'Its driver was evicted', instead: 'Set retries, or raise what the pod ran short of' },
  Deleted: { reason: 'Someone deleted the run, or a newer one replaced it', instead: 'Run it again' },
};

export default rule('run-failed', 'error', {
  title: 'A run failed, timed out, or was evicted or deleted.',
  unexplained({ at, exitCode, reason = '', message, exception }, report) {
    if (exception) return;
    const said = {
      reason: exitCode === undefined ? 'Its driver does not start' : `It exited with ${exitCode}`,
      instead: 'Kubernetes reports no other reason',
    };
    report(at, message, KNOWN[reason] ?? said);
  },
});
