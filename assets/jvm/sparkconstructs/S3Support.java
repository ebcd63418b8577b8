package sparkconstructs;

import java.io.IOException;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapreduce.OutputCommitter;
import org.apache.hadoop.mapreduce.TaskAttemptContext;

/** What takes hadoop-aws to compile, which not every image has. */
public abstract class S3Support {
  /** Null in an image without hadoop-aws. */
  static final S3Support INSTANCE = load();

  /** A magic committer that ends by removing its own folder, and not those of other writes. */
  protected abstract OutputCommitter tidyMagicCommitter(Path destination, TaskAttemptContext task) throws IOException;

  /** Aborts the unfinished uploads of one write, such as those of a task that was killed. */
  protected abstract void abortUploads(OutputCommitter committer, String writeId);

  static boolean isS3(OutputCommitter committer) {
    for (Class<?> type = committer.getClass(); type != null; type = type.getSuperclass()) {
      if (type.getName().equals("org.apache.hadoop.fs.s3a.commit.AbstractS3ACommitter")) {
        return true;
      }
    }
    return false;
  }

  private static S3Support load() {
    try {
      return Class.forName("sparkconstructs.s3.S3aSupport").asSubclass(S3Support.class).getConstructor().newInstance();
    } catch (ReflectiveOperationException notCompiled) {
      return null;
    }
  }
}
