package sparkconstructs;

import java.io.IOException;
import org.apache.hadoop.fs.Path;
import org.apache.spark.SparkContext;
import org.slf4j.LoggerFactory;

/** Spark refuses a folder for event logs that does not exist, and on an object store an empty one does not. */
public class LogFolder extends DriverStep {
  /** Spark calls this before it opens the log. */
  @Override
  protected void run(SparkContext spark) {
    if (spark.eventLogDir().isDefined()) {
      Path folder = new Path(spark.eventLogDir().get());
      try {
        folder.getFileSystem(spark.hadoopConfiguration()).mkdirs(folder);
      } catch (IOException failure) {
        LoggerFactory.getLogger(LogFolder.class).warn("{} could not be made, so it must be there: {}", folder, failure.toString());
      }
    }
  }
}
