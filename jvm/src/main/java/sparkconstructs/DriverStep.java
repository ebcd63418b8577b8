package sparkconstructs;

import java.util.Collections;
import java.util.Map;
import org.apache.spark.SparkContext;
import org.apache.spark.api.plugin.DriverPlugin;
import org.apache.spark.api.plugin.ExecutorPlugin;
import org.apache.spark.api.plugin.PluginContext;
import org.apache.spark.api.plugin.SparkPlugin;

/** A plugin that does one thing on the driver, once the program's own conf is known and before any session exists. */
public abstract class DriverStep implements SparkPlugin, DriverPlugin {
  protected abstract void run(SparkContext spark);

  @Override
  public DriverPlugin driverPlugin() {
    return this;
  }

  @Override
  public ExecutorPlugin executorPlugin() {
    return null;
  }

  @Override
  public Map<String, String> init(SparkContext spark, PluginContext context) {
    run(spark);
    return Collections.emptyMap();
  }
}
