package sparkconstructs;

import static sparkconstructs.Unchecked.unchecked;

import java.io.IOException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.PathFilter;
import org.apache.spark.sql.execution.streaming.checkpointing.CheckpointFileManager;
import org.apache.spark.sql.execution.streaming.checkpointing.FileSystemBasedCheckpointFileManager;
import sparkconstructs.commit.CheckpointLock;

/**
 * Writes a stream's checkpoints, and its sink's list of files, with Spark's writer for S3 where they are on S3, and
 * with its usual one elsewhere. Spark takes one class for both, and the one for S3 refuses every other store. It also
 * refuses a new checkpoint that the stream's next start would not find, and locks each against other drivers.
 */
public class RoutingCheckpointManager extends FileSystemBasedCheckpointFileManager {
  private static final String MANAGER = "spark.sql.streaming.checkpointFileManagerClass";
  private static final String FOR_S3 = "org.apache.spark.internal.io.cloud.AbortableStreamBasedCheckpointFileManager";
  private static final String RANDOM_NAME = "\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}";

  private final Configuration conf;
  private final boolean onS3;
  private final CheckpointFileManager writer;

  /** Spark looks for this very constructor. */
  public RoutingCheckpointManager(Path folder, Configuration given) {
    super(folder, given);
    conf = new Configuration(given);
    // Spark has had the writer for S3 since 3.4.
    onS3 = S3Support.isS3(fs()) && conf.getClassByNameOrNull(FOR_S3) != null;
    if (onS3) {
      conf.set(MANAGER, FOR_S3);
    } else {
      conf.unset(MANAGER);
    }
    writer = CheckpointFileManager.create(forWriter(folder), conf);
  }

  /** Spark calls this when a query starts, before it reads anything of the checkpoint. */
  @Override
  public Path createCheckpointDirectory() {
    Path checkpoint = super.createCheckpointDirectory();
    if (!isTemporary(checkpoint)) {
      unchecked(() -> CheckpointLock.take(checkpoint, conf));
    }
    return checkpoint;
  }

  @Override
  public FileStatus[] list(Path folder, PathFilter filter) {
    unchecked(() -> CheckpointLock.keep(fs().makeQualified(folder)));
    return super.list(folder, filter);
  }

  @Override
  public CheckpointFileManager.CancellableFSDataOutputStream createAtomic(Path file, boolean overwrite) {
    // A query starts by writing this file, unless it finds one.
    if (file.getName().equals("metadata")) {
      unchecked(() -> admit(fs().makeQualified(file.getParent())));
    }
    unchecked(() -> CheckpointLock.keep(fs().makeQualified(file.getParent())));
    return writer.createAtomic(forWriter(file), overwrite);
  }

  /** Spark makes one of these for a query that was given no checkpoint location, and deletes it when that stops. */
  private static boolean isTemporary(Path checkpoint) {
    return checkpoint.toString().matches(".*/temporary-" + RANDOM_NAME + "(/.*)?");
  }

  private void admit(Path checkpoint) throws IOException {
    try {
      requireResumable(checkpoint);
    } catch (IOException | RuntimeException refusal) {
      CheckpointLock.giveUp(checkpoint);
      throw refusal;
    }
  }

  private void requireResumable(Path checkpoint) throws IOException {
    if (isTemporary(checkpoint)) {
      return;
    }
    PodDisk.requireLasting(checkpoint, "a stream's checkpoint", conf);
    String shared = conf.get("spark.sql.streaming.checkpointLocation", "");
    if (!shared.isEmpty() && checkpoint.getName().matches(RANDOM_NAME) && isSame(checkpoint.getParent(), new Path(shared))) {
      throw new IOException("This streaming query has no name, so each start would take a new checkpoint under " + shared
          + ", and rows would be doubled or skipped. Name it, as in writeStream.queryName(\"clicks\").");
    }
  }

  private boolean isSame(Path qualified, Path other) throws IOException {
    return qualified.equals(other.getFileSystem(conf).makeQualified(other));
  }

  /** Before Hadoop 3.4, the interface that the writer for S3 uses knows the scheme s3a only. */
  private Path forWriter(Path path) {
    Path qualified = fs().makeQualified(path);
    return onS3 ? new Path("s3a", qualified.toUri().getAuthority(), qualified.toUri().getPath()) : path;
  }
}
