import { rule } from '../rule';

const OUTSIDE = "went over its pod's memory limit, outside the JVM's heap, where Python and native libraries live";
const KILLED = "died with no exception. Most often it went over its pod's memory limit, and else native code crashed";

export default rule('out-of-memory', 'error', {
  title: 'The driver or an executor ran out of memory.',
  why: '{who} {reason}.',
  fix: 'Raise {prop}, or have it hold less at once.',
  failure({ at, reason, evidence }, report) {
    const say = (who: string, prop: string, why = 'ran out of heap') =>
      report(at, undefined, { who, prop, reason: why });
    const isOfExecutor = /Lost (task|executor)|ExecutorLostFailure/.test(evidence);
    if (reason === 'OOMKilled') say('The driver', 'driver.memoryOverhead', OUTSIDE);
    else if (isOfExecutor && /OutOfMemoryError|exit code 52\b/.test(evidence)) say('An executor', 'executor.memory');
    else if (evidence.includes('OOMKilled')) say('An executor', 'executor.memoryOverhead', OUTSIDE);
    // Under cgroup v1 the kernel kills the worker alone, and Kubernetes does not hear of it.
    else if (evidence.includes('Python worker exited unexpectedly'))
      say('A Python worker', 'executor.memoryOverhead', KILLED);
    else if (evidence.includes('OutOfMemoryError')) say('The driver', 'driver.memory');
  },
});
