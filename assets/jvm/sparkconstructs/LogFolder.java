package sparkconstructs;

import java.io.IOException;
import java.util.Collections;
import java.util.Map;
import org.apache.hadoop.fs.Path;
import org.apache.spark.SparkContext;
import org.apache.spark.api.plugin.DriverPlugin;
import org.apache.spark.api.plugin.ExecutorPlugin;
import org.apache.spark.api.plugin.PluginContext;
import org.apache.spark.api.plugin.SparkPlugin;
import org.slf4j.LoggerFactory;

/** Spark refuses a folder for event logs that does not exist, and on an object store an empty one does not. */
public class LogFolder implements SparkPlugin, DriverPlugin {
  @Override
  public DriverPlugin driverPlugin() {
    return this;
  }

  @Override
  public ExecutorPlugin executorPlugin() {
    return null;
  }

  /** Spark calls this before it opens the log. */
  @Override
  public Map<String, String> init(SparkContext spark, PluginContext context) {
    if (spark.eventLogDir().isDefined()) {
      Path folder = new Path(spark.eventLogDir().get());
      try {
        folder.getFileSystem(spark.hadoopConfiguration()).mkdirs(folder);
      } catch (IOException failure) {
        LoggerFactory.getLogger(LogFolder.class).warn("{} could not be made, so it must be there: {}", folder, failure.toString());
      }
    }
    return Collections.emptyMap();
  }
}
