package sparkconstructs;

import java.io.IOException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapreduce.OutputCommitter;
import org.apache.hadoop.mapreduce.TaskAttemptContext;
import org.apache.hadoop.mapreduce.lib.output.PathOutputCommitter;
import sparkconstructs.commit.Store;

/** What takes hadoop-aws to compile, which not every image has. */
public abstract class S3Support {
  /** Null in an image without hadoop-aws. */
  public static final S3Support INSTANCE = load();
  public static final String COMMITTER_NAME = "fs.s3a.committer.name";

  /** A magic committer that ends by removing its own folder, and not those of other writes. */
  public abstract PathOutputCommitter tidyMagicCommitter(Path destination, TaskAttemptContext task) throws IOException;

  /** A store that lists by prefix, and deletes many files in one request. */
  public abstract Store storeOf(FileSystem fs, Configuration conf);

  public static boolean isS3(FileSystem fs) {
    return isA(fs, "org.apache.hadoop.fs.s3a.S3AFileSystem");
  }

  public static boolean isS3(OutputCommitter committer) {
    return isA(committer, "org.apache.hadoop.fs.s3a.commit.AbstractS3ACommitter");
  }

  /** `magic`, `directory` or `partitioned`, for one of S3A's committers. */
  public static String nameOf(OutputCommitter committer) {
    if (isA(committer, "org.apache.hadoop.fs.s3a.commit.magic.MagicS3GuardCommitter")) {
      return "magic";
    }
    return isA(committer, "org.apache.hadoop.fs.s3a.commit.staging.PartitionedStagingCommitter") ? "partitioned" : "directory";
  }

  private static boolean isA(Object object, String className) {
    for (Class<?> type = object.getClass(); type != null; type = type.getSuperclass()) {
      if (type.getName().equals(className)) {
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
