package sparkconstructs;

import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapreduce.TaskAttemptContext;
import org.apache.spark.sql.execution.streaming.ManifestFileCommitProtocol;

/** Spark's own protocol for a stream's file sink, which also refuses a pod's own disk. */
public class StreamCommitProtocol extends ManifestFileCommitProtocol {
  private static final long serialVersionUID = 1;

  private final String destination;

  /** Spark looks for this very constructor. */
  public StreamCommitProtocol(String jobId, String path) {
    super(jobId, path);
    destination = path;
  }

  @Override
  public void setupTask(TaskAttemptContext task) {
    PodDisk.requireShared(new Path(destination, "_spark_metadata"), destination, task.getConfiguration());
    super.setupTask(task);
  }
}
