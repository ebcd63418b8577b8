package sparkconstructs;

import org.apache.spark.SparkConf;
import org.apache.spark.SparkContext;

/**
 * Gives Delta our LogStores, where the user names none. Synth cannot do that: a program may name one in its code, and Delta
 * refuses a LogStore for all schemes beside one for a single scheme.
 */
public class DeltaLogStores extends DriverStep {
  @Override
  protected void run(SparkContext spark) {
    select(spark.conf());
  }

  static void select(SparkConf conf) {
    if (!isNamed(conf, "class")) {
      offer(conf, "s3a", "S3LogStore");
      offer(conf, "s3", "S3LogStore");
      offer(conf, "file", "VolumeLogStore");
    }
  }

  private static boolean isNamed(SparkConf conf, String key) {
    return conf.contains("spark.delta.logStore." + key) || conf.contains("delta.logStore." + key);
  }

  /** The classes are compiled only in an image that has Delta. */
  private static void offer(SparkConf conf, String scheme, String name) {
    if (!isNamed(conf, scheme + ".impl") && DeltaLogStores.class.getResource("delta/" + name + ".class") != null) {
      conf.set("spark.delta.logStore." + scheme + ".impl", "sparkconstructs.delta." + name);
    }
  }
}
