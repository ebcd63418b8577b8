// What a driver reports of a run, for tests that need no Spark.
import type { Usage } from '../../lib/model';

type Changes = Partial<Omit<Usage, 'driver' | 'executor'> & Record<'driver' | 'executor', object>>;

/** A stage with even tasks. */
export const stage = (more = {}) => ({
  ...{ id: 3, place: 'save at job.py:12', tasks: 8, taskSeconds: 80, longestSeconds: 11, medianSeconds: 10 },
  ...{
    records: 8000,
    recordsOfLongest: 1000,
    shuffleBytes: 2 ** 28,
    shuffleBytesOfLongest: 2 ** 25,
    spilledBytes: 0,
    ...more,
  },
});

/** A run of 100 seconds that keeps two executors of 2 GiB and two cores busy. */
export const usage = ({ conf = {}, driver = {}, executor = {}, ...more }: Changes = {}) => ({
  ...{
    isWhole: true,
    seconds: 100,
    executorSeconds: 180,
    mostExecutors: 2,
    tasks: 40,
    taskSeconds: 320,
    secondsAt: { 4: 80 },
  },
  conf: { 'spark.executor.memory': '2048m', 'spark.executor.cores': '2', 'spark.executor.instances': '2', ...conf },
  driver: { heap: 200, collections: 20, outsideHeap: 300, ...driver },
  executor: { heap: 700, collections: 20, outsideHeap: 250, managed: 500, ...executor },
  stages: [stage()],
  ...more,
});
