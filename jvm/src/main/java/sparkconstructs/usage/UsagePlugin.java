package sparkconstructs.usage;

import java.io.IOException;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import org.apache.hadoop.util.ShutdownHookManager;
import org.apache.spark.SparkContext;
import org.apache.spark.api.plugin.DriverPlugin;
import org.apache.spark.api.plugin.ExecutorPlugin;
import org.apache.spark.api.plugin.PluginContext;
import org.apache.spark.api.plugin.SparkPlugin;
import org.slf4j.LoggerFactory;

/** Measures what a run uses, and prints that as the last line of its driver's log, for `tune` and for a run's summary. */
public class UsagePlugin implements SparkPlugin {
  private static final String LEAD = "spark-constructs usage: ";
  /** After Spark's own hook has stopped the context, so that all events have arrived. */
  private static final int HOOK_PRIORITY = 20;
  private static final Memory MEMORY = new Memory();
  /** One for the driver's JVM, however many contexts a program starts. */
  private static volatile Usage usage;

  /** That line for a run that has not ended. It is empty if nothing is measured. */
  public static String lineSoFar() {
    return usage == null ? "" : "\n" + LEAD + usage.toJson(MEMORY.peaks(), false) + "\n";
  }

  @Override
  public DriverPlugin driverPlugin() {
    return new DriverPlugin() {
      @Override
      public Map<String, String> init(SparkContext spark, PluginContext context) {
        if (usage == null) {
          usage = new Usage(spark.getConf());
          MEMORY.watch(() -> { });
          ShutdownHookManager.get().addShutdownHook(() -> System.err.println(LEAD + usage.toJson(MEMORY.peaks(), true)), HOOK_PRIORITY);
        }
        spark.addSparkListener(usage);
        return Collections.emptyMap();
      }

      @Override
      @SuppressWarnings("unchecked")
      public Object receive(Object peaks) {
        usage.onPeaks((Map<String, Long>) peaks);
        return null;
      }
    };
  }

  @Override
  public ExecutorPlugin executorPlugin() {
    return new OnExecutor();
  }

  /** Sends an executor's peaks as they rise, since one that is killed cannot send them at its end. */
  private static final class OnExecutor implements ExecutorPlugin {
    private PluginContext context;
    private HashMap<String, Long> sent;

    @Override
    public void init(PluginContext given, Map<String, String> unused) {
      if (!given.executorID().equals("driver")) {
        context = given;
        MEMORY.watch(this::send);
      }
    }

    @Override
    public void onTaskSucceeded() {
      send();
    }

    private synchronized void send() {
      HashMap<String, Long> peaks = MEMORY.peaks();
      if (context == null || peaks.equals(sent)) {
        return;
      }
      try {
        context.send(peaks);
        sent = peaks;
      } catch (IOException | RuntimeException failure) {
        LoggerFactory.getLogger(UsagePlugin.class).debug("The driver did not get this executor's peaks.", failure);
      }
    }
  }
}
