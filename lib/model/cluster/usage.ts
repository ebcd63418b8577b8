// What a run used, as its driver prints that at the end of its log. jvm/…/usage measures it.
import type { Strings } from '../data';

/** The highest values of one JVM, or of any executor, in MiB. */
export interface Peaks {
  /** The heap that was in use after a garbage collection. */
  readonly heap?: number;
  readonly heapWithGarbage?: number;
  readonly collections?: number;
  /** The JVM's memory outside its heap. */
  readonly offHeap?: number;
  /** That of the container's other processes. */
  readonly python?: number;
  /** Those two together. */
  readonly outsideHeap?: number;
  /** Cached blocks and broadcasts on the heap. */
  readonly storage?: number;
  /** Those, and Spark's execution memory. */
  readonly managed?: number;
  readonly managedOffHeap?: number;
  /** Set where the kernel did not tell of memory outside the heap. */
  readonly unreadable?: number;
}

/** A stage, with the line of the program that started it. */
export interface Placed {
  readonly id: number;
  readonly place: string | null;
}

/** One of the stages with the longest task, the most spill or the most tasks. */
export interface StageUsage extends Placed {
  readonly tasks: number;
  readonly taskSeconds: number;
  readonly longestSeconds: number;
  readonly medianSeconds: number;
  readonly records: number;
  readonly recordsOfLongest: number;
  readonly shuffleBytes: number;
  readonly shuffleBytesOfLongest: number;
  readonly spilledBytes: number;
}

/** One run. A count that is missing is zero. */
export interface Usage {
  /** False for a driver that was killed, whose last minute is missing. */
  readonly isWhole: boolean;
  readonly seconds: number;
  /** The keys that size a job. */
  readonly conf: Strings;
  readonly driver: Peaks;
  readonly executor: Peaks;
  readonly executorSeconds: number;
  readonly mostExecutors?: number;
  /** The prop for lack of which an executor was lost. */
  readonly executorShortOf?: 'memory' | 'memoryOverhead';
  readonly tasks?: number;
  readonly taskSeconds: number;
  readonly cpuSeconds?: number;
  /** For how long each number of tasks ran at once. */
  readonly secondsAt: Readonly<Record<string, number>>;
  /** The most execution memory of one task, in MiB. */
  readonly taskExecutionMemory?: number;
  readonly spilledBytes?: number;
  /** The most that one stage sent to the driver. */
  readonly resultBytes?: number;
  readonly stages: readonly StageUsage[];
  /** Of the query that read the most files. */
  readonly filesRead?: Placed & { readonly count: number; readonly bytes: number };
  readonly filesWritten?: Usage['filesRead'];
  readonly callsPython?: boolean;
  readonly scansParquet?: boolean;
}

const LEAD = 'spark-constructs usage: ';

/** That in a driver's log. Undefined if the log has none, or its line is cut. */
export function usageIn(log: readonly string[]): Usage | undefined {
  const line = log.findLast((one) => one.includes(LEAD)) ?? '';
  try {
    return JSON.parse(line.slice(line.indexOf(LEAD) + LEAD.length)) as Usage;
  } catch {
    return undefined;
  }
}

/** A stage and its line, in words. */
export const placeOf = ({ id, place }: Placed) => `stage ${id}${place ? `, ${place}` : ''}`;

/** What a stage's longest task had most of. Adaptive execution joins small partitions, which can even out the rows and not the bytes. */
export function shareOfLongest({ records, recordsOfLongest, shuffleBytes, shuffleBytesOfLongest }: StageUsage) {
  const ofRows = recordsOfLongest / Math.max(1, records);
  const ofBytes = shuffleBytesOfLongest / Math.max(1, shuffleBytes);
  return ofBytes > ofRows ? { share: ofBytes, of: 'shuffled bytes' } : { share: ofRows, of: 'rows' };
}

/** Whether one task of a stage has five times the data of the others, as Spark defines skew, and takes longer for it. */
export function isSkewed(stage: StageUsage): boolean {
  const { tasks, longestSeconds, medianSeconds } = stage;
  const { share } = shareOfLongest(stage);
  return tasks > 1 && share > (5 * (1 - share)) / (tasks - 1) && longestSeconds > 1.5 * medianSeconds;
}

/** Whether a stage's longest task is a part of its run that is worth a word. */
export const holdsUp = ({ longestSeconds }: StageUsage, { seconds }: Usage, share: number) =>
  longestSeconds > Math.max(2, share * seconds);

/** A number of bytes in words. */
export function bytesInWords(bytes: number): string {
  const power = Math.min(4, Math.floor(Math.log2(Math.max(1, bytes)) / 10));
  return `${Number((bytes / 1024 ** power).toPrecision(3))} ${['B', 'KiB', 'MiB', 'GiB', 'TiB'][power]}`;
}
