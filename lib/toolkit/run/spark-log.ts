// Tells Spark's own log from the program's output. Kubernetes gives a container's two streams as one.

/** Spark's two layouts, at the levels that are routine. */
const ROUTINE = /^(\d\d\/\d\d\/\d\d \d\d:\d\d:\d\d |\{"ts":"[^"]*","level":")(TRACE|DEBUG|INFO|WARN)\b/;

/** What the JVM, spark-submit and their logging print outside those layouts. */
export const CHATTER =
  /^(Using Spark's default|SLF4J|WARNING: Using incubator|Picked up |log4j:|Files \w+:\S+ from \/\S+ to \/\S+$|Calling System\.exit|spark-constructs usage)/;

/** A function that says of each line of a log, in order, whether it is routine. Errors are not. */
export function routineFinder(): (line: string) => boolean {
  let isRoutine = false;
  // The frames of a stack trace belong to the line above them.
  return (line) =>
    (isRoutine = ROUTINE.test(line) || CHATTER.test(line) || (isRoutine && /^\t(at |\.\.\. )/.test(line)));
}
