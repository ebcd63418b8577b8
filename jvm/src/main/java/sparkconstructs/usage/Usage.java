package sparkconstructs.usage;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToLongFunction;
import org.apache.spark.SparkConf;
import org.apache.spark.executor.TaskMetrics;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerApplicationEnd;
import org.apache.spark.scheduler.SparkListenerEvent;
import org.apache.spark.scheduler.SparkListenerExecutorAdded;
import org.apache.spark.scheduler.SparkListenerExecutorRemoved;
import org.apache.spark.scheduler.SparkListenerStageCompleted;
import org.apache.spark.scheduler.SparkListenerStageSubmitted;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.apache.spark.scheduler.SparkListenerTaskStart;
import scala.Tuple2;

/** Sums a run up as it goes, in a size that does not grow with it. lib/model/cluster/usage.ts describes the result. */
final class Usage extends SparkListener {
  private static final String SIZING_KEYS = "spark\\.((driver|executor)\\.(cores|instances|\\w*[mM]emory\\w*|pyspark\\.memory)"
      + "|dynamicAllocation\\.(enabled|\\w+Executors)|memory\\..*|task\\.cpus|shuffle\\.manager|sql\\.shuffle\\.partitions"
      + "|kubernetes\\.(\\w+\\.request\\.cores|memoryOverheadFactor|resource\\.type|driver\\.master))";
  private static final int STAGES_KEPT = 3;

  private final ObjectNode json = JsonNodeFactory.instance.objectNode();
  private final Queries queries = new Queries(json);
  private final Map<String, Long> executorPeaks = new HashMap<>();
  private final Map<String, Long> executorStarts = new HashMap<>();
  private final Map<Integer, Stage> stages = new HashMap<>();
  private List<Stage> notable = new ArrayList<>();
  /** For how long each number of tasks ran at once. */
  private final Map<Integer, Long> millisAt = new TreeMap<>();
  private int runningTasks;
  private long lastChange;

  Usage(SparkConf conf) {
    ObjectNode sizes = json.putObject("conf");
    for (Tuple2<String, String> entry : conf.getAll()) {
      if (entry._1().matches(SIZING_KEYS)) {
        sizes.put(entry._1(), entry._2());
      }
    }
  }

  private void add(String name, double amount) {
    json.put(name, json.path(name).asDouble() + amount);
  }

  private void raise(String name, long value) {
    json.put(name, Math.max(json.path(name).asLong(), value));
  }

  synchronized void onPeaks(Map<String, Long> peaks) {
    peaks.forEach((name, value) -> executorPeaks.merge(name, value, Math::max));
  }

  @Override
  public synchronized void onExecutorAdded(SparkListenerExecutorAdded added) {
    if (!added.executorId().equals("driver")) {
      executorStarts.put(added.executorId(), added.time());
      raise("mostExecutors", executorStarts.size());
    }
  }

  @Override
  public synchronized void onExecutorRemoved(SparkListenerExecutorRemoved removed) {
    release(removed.executorId(), removed.time());
    String reason = String.valueOf(removed.reason());
    if (reason.contains("OOMKilled") || reason.contains("exit code 52")) {
      json.put("executorShortOf", reason.contains("OOMKilled") ? "memoryOverhead" : "memory");
    }
  }

  @Override
  public synchronized void onApplicationEnd(SparkListenerApplicationEnd end) {
    new ArrayList<>(executorStarts.keySet()).forEach(id -> release(id, end.time()));
  }

  private void release(String executor, long time) {
    Long start = executorStarts.remove(executor);
    add("executorSeconds", start == null ? 0 : (time - start) / 1e3);
  }

  @Override
  public synchronized void onStageSubmitted(SparkListenerStageSubmitted submitted) {
    int id = submitted.stageInfo().stageId();
    String query = submitted.properties() == null ? null : submitted.properties().getProperty("spark.sql.execution.id");
    stages.put(id, new Stage(id, queries.placeOf(query, id, submitted.stageInfo().name())));
  }

  @Override
  public synchronized void onTaskStart(SparkListenerTaskStart start) {
    changeRunning(start.taskInfo().launchTime(), 1);
  }

  @Override
  public synchronized void onTaskEnd(SparkListenerTaskEnd end) {
    // Spark tells of a task once more when it has lost its output.
    if (end.reason().toString().equals("Resubmitted")) {
      return;
    }
    changeRunning(end.taskInfo().finishTime(), -1);
    add("tasks", 1);
    TaskMetrics task = end.taskMetrics();
    if (task == null) {
      return;
    }
    add("cpuSeconds", task.executorCpuTime() / 1e9);
    add("spilledBytes", task.diskBytesSpilled());
    raise("taskExecutionMemory", task.peakExecutionMemory() >> 20);
    if (end.taskInfo().successful() && stages.containsKey(end.stageId())) {
      stages.get(end.stageId()).add(task.executorRunTime(), task);
    }
  }

  /** Spark may start a task just before it tells of the end of the one whose core that takes. */
  private void changeRunning(long time, int change) {
    if (runningTasks > 0 && time > lastChange) {
      millisAt.merge(runningTasks, time - lastChange, Long::sum);
    }
    lastChange = Math.max(lastChange, time);
    runningTasks = Math.max(0, runningTasks + change);
  }

  @Override
  public synchronized void onStageCompleted(SparkListenerStageCompleted completed) {
    Stage stage = stages.remove(completed.stageInfo().stageId());
    if (stage == null || stage.tasks() == 0) {
      return;
    }
    raise("resultBytes", stage.resultBytes);
    notable.add(stage);
    Set<Stage> kept = new LinkedHashSet<>();
    keepMost(kept, one -> one.longestMillis);
    keepMost(kept, one -> one.spilledBytes);
    keepMost(kept, Stage::tasks);
    notable = new ArrayList<>(kept);
  }

  private void keepMost(Set<Stage> kept, ToLongFunction<Stage> measure) {
    notable.stream().sorted(Comparator.comparingLong(measure).reversed()).limit(STAGES_KEPT).forEach(kept::add);
  }

  @Override
  public synchronized void onOtherEvent(SparkListenerEvent event) {
    queries.on(event);
  }

  synchronized String toJson(Map<String, Long> driverPeaks, boolean isWhole) {
    long now = System.currentTimeMillis();
    double stillRunning = executorStarts.values().stream().mapToLong(start -> now - start).sum() / 1e3;
    ObjectNode result = json.deepCopy().put("isWhole", isWhole).put("seconds", ManagementFactory.getRuntimeMXBean().getUptime() / 1e3)
        .put("executorSeconds", json.path("executorSeconds").asDouble() + stillRunning);
    ObjectNode driver = result.putObject("driver");
    driverPeaks.forEach(driver::put);
    ObjectNode executor = result.putObject("executor");
    executorPeaks.forEach(executor::put);
    ObjectNode secondsAt = result.putObject("secondsAt");
    // Above 16, numbers are rounded up to four binary digits.
    millisAt.forEach((tasks, millis) -> {
      int step = Math.max(1, Integer.highestOneBit(tasks) / 8);
      String key = Integer.toString((tasks + step - 1) / step * step);
      secondsAt.put(key, secondsAt.path(key).asDouble() + millis / 1e3);
    });
    result.put("taskSeconds", millisAt.entrySet().stream().mapToLong(one -> one.getKey() * one.getValue()).sum() / 1e3);
    ArrayNode list = result.putArray("stages");
    notable.forEach(stage -> stage.writeTo(list.addObject()));
    return result.toString();
  }
}
