package sparkconstructs.s3;

import java.io.IOException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.s3a.S3AFileSystem;
import org.apache.hadoop.fs.s3a.commit.magic.MagicS3GuardCommitter;
import org.apache.hadoop.mapreduce.TaskAttemptContext;
import org.apache.hadoop.mapreduce.lib.output.PathOutputCommitter;
import sparkconstructs.S3Support;
import sparkconstructs.commit.Store;
import sparkconstructs.commit.WriteFolder;

/** The way into this package, for code that must also compile without it. */
public class S3aSupport extends S3Support {
  @Override
  public PathOutputCommitter tidyMagicCommitter(Path destination, TaskAttemptContext task) throws IOException {
    return new MagicS3GuardCommitter(destination, task) {
      @Override
      public void cleanupStagingDirs() {
        WriteFolder.removeFolderOf(this, getConf());
      }
    };
  }

  @Override
  public Store storeOf(FileSystem fs, Configuration conf) {
    return new S3Store((S3AFileSystem) fs, conf);
  }
}
