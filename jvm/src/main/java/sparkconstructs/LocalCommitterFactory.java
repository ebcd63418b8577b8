package sparkconstructs;

import java.io.IOException;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapreduce.TaskAttemptContext;
import org.apache.hadoop.mapreduce.lib.output.FileOutputCommitter;
import org.apache.hadoop.mapreduce.lib.output.PathOutputCommitter;
import org.apache.hadoop.mapreduce.lib.output.PathOutputCommitterFactory;

/** The file committer for `saveAsNewAPIHadoopFile` and its kin, which also refuses a pod's own disk. */
public class LocalCommitterFactory extends PathOutputCommitterFactory {
  @Override
  public PathOutputCommitter createOutputCommitter(Path destination, TaskAttemptContext context) throws IOException {
    return new FileOutputCommitter(destination, context) {
      @Override
      public void setupTask(TaskAttemptContext task) {
        PodDisk.requireShared(getJobAttemptPath(task), destination, task.getConfiguration());
      }
    };
  }
}
