package sparkconstructs;

import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.execution.streaming.checkpointing.CheckpointFileManager;
import org.apache.spark.sql.execution.streaming.checkpointing.FileSystemBasedCheckpointFileManager;

/**
 * Writes a stream's checkpoints, and its sink's list of files, with Spark's writer for S3 where they are on S3, and
 * with its usual one elsewhere. Spark takes one class for both, and the one for S3 refuses every other store.
 */
public class RoutingCheckpointManager extends FileSystemBasedCheckpointFileManager {
  private static final String MANAGER = "spark.sql.streaming.checkpointFileManagerClass";

  private final boolean onS3;
  private final CheckpointFileManager writer;

  /** Spark looks for this very constructor. */
  public RoutingCheckpointManager(Path folder, Configuration given) {
    super(folder, given);
    onS3 = fs().getClass().getName().equals("org.apache.hadoop.fs.s3a.S3AFileSystem");
    Configuration conf = new Configuration(given);
    if (onS3) {
      conf.set(MANAGER, "org.apache.spark.internal.io.cloud.AbortableStreamBasedCheckpointFileManager");
    } else {
      conf.unset(MANAGER);
    }
    writer = CheckpointFileManager.create(forWriter(folder), conf);
  }

  @Override
  public CheckpointFileManager.CancellableFSDataOutputStream createAtomic(Path file, boolean overwrite) {
    return writer.createAtomic(forWriter(file), overwrite);
  }

  /** Before Hadoop 3.4, the interface that the writer for S3 uses knows the scheme s3a only. */
  private Path forWriter(Path path) {
    Path qualified = fs().makeQualified(path);
    return onS3 ? new Path("s3a", qualified.toUri().getAuthority(), qualified.toUri().getPath()) : path;
  }
}
