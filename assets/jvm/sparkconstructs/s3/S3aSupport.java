package sparkconstructs.s3;

import java.io.IOException;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.s3a.S3AFileSystem;
import org.apache.hadoop.fs.s3a.commit.AbstractS3ACommitter;
import org.apache.hadoop.fs.s3a.commit.magic.MagicS3GuardCommitter;
import org.apache.hadoop.mapreduce.OutputCommitter;
import org.apache.hadoop.mapreduce.TaskAttemptContext;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import sparkconstructs.S3Support;
import sparkconstructs.WriteFolder;

/** Narrows the two things that S3A's committers do to a whole destination, down to one write. */
public class S3aSupport extends S3Support {
  private static final Logger LOG = LoggerFactory.getLogger(S3aSupport.class);

  @Override
  protected OutputCommitter tidyMagicCommitter(Path destination, TaskAttemptContext task) throws IOException {
    return new MagicS3GuardCommitter(destination, task) {
      @Override
      public void cleanupStagingDirs() {
        WriteFolder.removeFolderOf(this, getConf());
      }
    };
  }

  @Override
  protected void abortUploads(OutputCommitter committer, String writeId) {
    Path destination = ((AbstractS3ACommitter) committer).getOutputPath();
    try {
      S3AFileSystem store = ((AbstractS3ACommitter) committer).getDestS3AFS();
      store.listMultipartUploads(store.pathToKey(destination)).forEach(upload -> {
        try {
          // Spark puts the write's id in each file's name.
          if (upload.key().contains(writeId)) {
            store.getWriteOperationHelper().abortMultipartUpload(upload);
          }
        } catch (IOException error) {
          LOG.warn("Could not abort an upload under {}", destination, error);
        }
      });
    } catch (IOException error) {
      LOG.warn("Could not list the unfinished uploads under {}", destination, error);
    }
  }
}
