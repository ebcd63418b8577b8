package sparkconstructs.usage;

import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.Arrays;
import org.apache.spark.executor.TaskMetrics;

/** What the tasks of one stage did. */
final class Stage {
  final int id;
  /** The line of the program that started it. */
  final String place;
  long longestMillis;
  long spilledBytes;
  private long[] durations = new long[16];
  private int tasks;
  private long records;
  private long recordsOfLongest;
  private long shuffleBytes;
  private long shuffleBytesOfLongest;
  long resultBytes;

  Stage(int id, String place) {
    this.id = id;
    this.place = place;
  }

  void add(long millis, TaskMetrics task) {
    if (tasks == durations.length) {
      durations = Arrays.copyOf(durations, 2 * tasks);
    }
    durations[tasks++] = millis;
    long read = task.shuffleReadMetrics().recordsRead() + task.inputMetrics().recordsRead();
    long shuffled = task.shuffleReadMetrics().totalBytesRead();
    records += read;
    shuffleBytes += shuffled;
    if (millis >= longestMillis) {
      longestMillis = millis;
      recordsOfLongest = read;
      shuffleBytesOfLongest = shuffled;
    }
    spilledBytes += task.diskBytesSpilled();
    resultBytes += task.resultSize();
  }

  int tasks() {
    return tasks;
  }

  void writeTo(ObjectNode json) {
    long[] sorted = Arrays.copyOf(durations, tasks);
    Arrays.sort(sorted);
    json.put("id", id).put("place", place).put("tasks", tasks).put("taskSeconds", Arrays.stream(sorted).sum() / 1e3)
        .put("longestSeconds", longestMillis / 1e3).put("medianSeconds", sorted[(tasks - 1) / 2] / 1e3)
        .put("records", records).put("recordsOfLongest", recordsOfLongest)
        .put("shuffleBytes", shuffleBytes).put("shuffleBytesOfLongest", shuffleBytesOfLongest).put("spilledBytes", spilledBytes);
  }
}
