package sparkconstructs;

import java.io.IOException;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapreduce.JobContext;
import org.apache.hadoop.mapreduce.OutputCommitter;
import org.apache.hadoop.mapreduce.TaskAttemptContext;
import org.apache.hadoop.mapreduce.lib.output.BindingPathOutputCommitter;
import org.apache.hadoop.mapreduce.lib.output.FileOutputCommitter;
import org.apache.hadoop.mapreduce.lib.output.PathOutputCommitter;
import org.apache.hadoop.mapreduce.lib.output.PathOutputCommitterFactory;
import org.apache.hadoop.mapreduce.task.JobContextImpl;
import org.apache.hadoop.mapreduce.task.TaskAttemptContextImpl;

/**
 * Gives `saveAsNewAPIHadoopFile` and its kin the store's committer. Unless the user named that, `_SUCCESS` is empty, as on
 * stock Spark.
 */
public class DefaultCommitterFactory extends PathOutputCommitterFactory {
  private static final String MARKS_SUCCESS = FileOutputCommitter.SUCCESSFUL_JOB_OUTPUT_DIR_MARKER;
  private static final String NAMED = "sparkconstructs.committer.named";

  /** Whether the user named this kind of committer, where the library would choose it for a store too. */
  public static boolean isNamed(String kind, Configuration conf) {
    return kind.equals(conf.getTrimmed(NAMED));
  }

  public static boolean isSelected(Configuration conf) {
    return DefaultCommitterFactory.class.getName().equals(conf.getTrimmed(COMMITTER_FACTORY_CLASS));
  }

  /** Leaves the choice to the factory of each scheme. */
  public static void deselect(Configuration conf) {
    if (isSelected(conf)) {
      conf.unset(COMMITTER_FACTORY_CLASS);
    }
  }

  /** Whether it writes JSON to `_SUCCESS`, and is only a store's default. */
  public static boolean isUnasked(OutputCommitter committer, Configuration conf) {
    if (S3Support.isS3(committer)) {
      return S3Support.nameOf(committer).equals("magic") && !isNamed("magic", conf);
    }
    return committer.getClass().getSimpleName().equals("ManifestCommitter") && !isNamed("manifest", conf);
  }

  /** A copy, since a program may use its conf for another write. */
  private static Configuration forStore(JobContext job, boolean marksSuccess) {
    Configuration conf = new Configuration(job.getConfiguration());
    deselect(conf);
    conf.setBoolean(MARKS_SUCCESS, marksSuccess);
    return conf;
  }

  @Override
  public PathOutputCommitter createOutputCommitter(Path destination, TaskAttemptContext task) throws IOException {
    boolean marksSuccess = task.getConfiguration().getBoolean(MARKS_SUCCESS, true);
    PathOutputCommitter offered =
        createCommitter(destination, new TaskAttemptContextImpl(forStore(task, marksSuccess), task.getTaskAttemptID()));
    if (!marksSuccess || !isUnasked(offered, task.getConfiguration())) {
      return offered;
    }
    return new BindingPathOutputCommitter(destination, new TaskAttemptContextImpl(forStore(task, false), task.getTaskAttemptID())) {
      @Override
      public void commitJob(JobContext job) throws IOException {
        super.commitJob(new JobContextImpl(forStore(job, false), job.getJobID()));
        Path marker = new Path(destination, FileOutputCommitter.SUCCEEDED_FILE_NAME);
        marker.getFileSystem(job.getConfiguration()).create(marker, true).close();
      }
    };
  }
}
