package sparkconstructs;

import java.io.IOException;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapred.FileOutputCommitter;
import org.apache.hadoop.mapred.FileOutputFormat;
import org.apache.hadoop.mapred.JobConf;
import org.apache.hadoop.mapred.JobContext;
import org.apache.hadoop.mapred.TaskAttemptContext;
import org.apache.hadoop.mapreduce.JobStatus;
import org.apache.hadoop.mapreduce.MRJobConfig;
import org.apache.hadoop.mapreduce.OutputCommitter;
import org.apache.hadoop.mapreduce.TaskAttemptID;
import org.apache.hadoop.mapreduce.lib.output.PathOutputCommitter;
import org.apache.hadoop.mapreduce.lib.output.PathOutputCommitterFactory;
import org.apache.hadoop.mapreduce.task.TaskAttemptContextImpl;
import sparkconstructs.commit.WriteFolder;

/**
 * For `saveAsTextFile` and the rest of Hadoop's old API, which asks for no store's committer and always renames. Where
 * a staging committer is set, as it must be on an eventually consistent store, this hands the write to it. It also refuses a pod's own
 * disk. Output formats ask only a subclass of the file committer for its work folder.
 */
public class RddCommitter extends FileOutputCommitter {
  private OutputCommitter chosen;

  private OutputCommitter chosen(JobConf conf) throws IOException {
    if (chosen == null) {
      PathOutputCommitter staging = stagingCommitter(conf);
      chosen = staging == null ? new FileOutputCommitter() : staging;
    }
    return chosen;
  }

  private static PathOutputCommitter stagingCommitter(JobConf given) throws IOException {
    Path destination = FileOutputFormat.getOutputPath(given);
    if (destination == null) {
      return null;
    }
    JobConf conf = new JobConf(given);
    // The folder is new, and programs count on names like part-00000.
    conf.set("fs.s3a.committer.staging.conflict-mode", "append");
    conf.setBoolean("fs.s3a.committer.staging.unique-filenames", false);
    TaskAttemptID attempt = TaskAttemptID.forName(conf.get(MRJobConfig.TASK_ATTEMPT_ID));
    Path qualified = destination.getFileSystem(conf).makeQualified(destination);
    PathOutputCommitter offered =
        PathOutputCommitterFactory.createCommitter(qualified, new TaskAttemptContextImpl(conf, attempt));
    return offered.getClass().getName().startsWith("org.apache.hadoop.fs.s3a.commit.staging.") ? offered : null;
  }

  /** Only a format that writes files asks for this. One that writes to a database may be given any path. */
  @Override
  public Path getWorkPath(TaskAttemptContext task, Path destination) throws IOException {
    Path jobFolder = org.apache.hadoop.mapreduce.lib.output.FileOutputCommitter.getJobAttemptPath(task, destination);
    PodDisk.requireShared(jobFolder, destination, task.getJobConf());
    OutputCommitter committer = chosen(task.getJobConf());
    if (committer instanceof PathOutputCommitter) {
      return WriteFolder.workPathOf(committer);
    }
    return super.getWorkPath(task, destination);
  }

  @Override
  public void setupJob(JobContext job) throws IOException {
    chosen(job.getJobConf()).setupJob(job);
  }

  @Override
  public void commitJob(JobContext job) throws IOException {
    chosen(job.getJobConf()).commitJob(job);
  }

  @Override
  public void abortJob(JobContext job, int state) throws IOException {
    chosen(job.getJobConf()).abortJob(job, JobStatus.State.FAILED);
  }

  @Override
  public void setupTask(TaskAttemptContext task) throws IOException {
    chosen(task.getJobConf()).setupTask(task);
  }

  @Override
  public boolean needsTaskCommit(TaskAttemptContext task) throws IOException {
    return chosen(task.getJobConf()).needsTaskCommit(task);
  }

  @Override
  public void commitTask(TaskAttemptContext task) throws IOException {
    chosen(task.getJobConf()).commitTask(task);
  }

  @Override
  public void abortTask(TaskAttemptContext task) throws IOException {
    chosen(task.getJobConf()).abortTask(task);
  }
}
