import { rule } from '../rule';

const HEAP = 'ran out of heap (OutOfMemoryError)';
const LIMIT = "was OOMKilled: memory outside the heap, such as Python's, went over the pod's limit";

export default rule('error', {
  description: 'The driver or an executor ran out of memory.',
  failure({ at, reason, evidence }, report) {
    const say = (why: string, prop: string) =>
      report(prop.startsWith('executor') ? 'an executor' : at, undefined, {
        why: `${why}.`,
        fix: `Raise ${prop}, or hold less data at once.`,
      });
    const isOfExecutor = /Lost (task|executor)|ExecutorLostFailure/.test(evidence);
    if (reason === 'OOMKilled') say(`The driver ${LIMIT}`, 'driver.memoryOverhead');
    else if (isOfExecutor && /OutOfMemoryError|exit code 52\b/.test(evidence))
      say(`An executor ${HEAP}`, 'executor.memory');
    else if (evidence.includes('OOMKilled')) say(`An executor ${LIMIT}`, 'executor.memoryOverhead');
    // Under cgroup v1 the kernel kills the worker alone, and Kubernetes does not hear of it.
    else if (evidence.includes('Python worker exited unexpectedly'))
      say("A Python worker died, most likely at its pod's memory limit, or in native code", 'executor.memoryOverhead');
    else if (/PythonException[^]*\bMemoryError\b/.test(evidence))
      say('A Python worker ran out of memory (MemoryError)', 'executor.pysparkMemory');
    else if (evidence.includes('OutOfMemoryError')) say(`The driver ${HEAP}`, 'driver.memory');
  },
});
