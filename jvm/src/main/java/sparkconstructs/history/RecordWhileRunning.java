package sparkconstructs.history;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Paths;
import java.nio.file.StandardOpenOption;
import org.apache.hadoop.fs.Path;
import org.apache.spark.SparkContext;
import org.apache.spark.api.plugin.PluginContext;
import org.slf4j.LoggerFactory;
import sparkconstructs.DriverStep;
import sparkconstructs.usage.UsagePlugin;

/** Keeps a run's record up to date, since a pod that is killed, as at its memory limit, cannot write one at its end. */
public class RecordWhileRunning extends DriverStep {
  private static final long FIRST_WAIT_MILLIS = 5_000;
  private static final long LONGEST_WAIT_MILLIS = 60_000;
  private SparkContext spark;

  @Override
  protected void run(SparkContext context) {
    spark = context;
  }

  @Override
  public void registerMetrics(String applicationId, PluginContext context) {
    if (RunRecord.LOCAL != null && spark.eventLogDir().isDefined()) {
      Thread writer = new Thread(() -> keepRecord(applicationId), "run-record");
      writer.setDaemon(true);
      writer.start();
    }
  }

  private void keepRecord(String applicationId) {
    try {
      Files.write(Paths.get(RunRecord.LOCAL, "head"), ("application=" + applicationId + "\n").getBytes(UTF_8), StandardOpenOption.APPEND);
      RunRecord record = new RunRecord(RunRecord.LOCAL, new Path(spark.eventLogDir().get()), spark.hadoopConfiguration());
      for (long wait = FIRST_WAIT_MILLIS; !spark.isStopped(); wait = Math.min(2 * wait, LONGEST_WAIT_MILLIS)) {
        update(record);
        Thread.sleep(wait);
      }
    } catch (IOException | InterruptedException failure) {
      LoggerFactory.getLogger(RecordWhileRunning.class).warn("The run is recorded only at its end: {}", failure.toString());
    }
  }

  private static void update(RunRecord record) {
    try {
      record.update(UsagePlugin.lineSoFar());
    } catch (IOException failure) {
      LoggerFactory.getLogger(RecordWhileRunning.class).warn("The run's record could not be updated: {}", failure.toString());
    }
  }
}
