package sparkconstructs.upload;

import static sparkconstructs.Unchecked.unchecked;

import java.io.IOException;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapreduce.JobContext;
import org.apache.hadoop.mapreduce.TaskAttemptContext;
import org.apache.spark.internal.io.FileCommitProtocol.TaskCommitMessage;
import org.apache.spark.internal.io.FileNameSpec;
import org.slf4j.LoggerFactory;
import scala.Option;
import sparkconstructs.commit.NewFile;
import sparkconstructs.commit.SwapProtocol;
import sparkconstructs.commit.TaskReport;

/**
 * The default on S3. A task uploads each file to its final key, and leaves the upload incomplete. Spark hands the driver
 * one report for each partition, so attempts need not agree on which of them commits. The driver completes those uploads.
 */
public final class UploadProtocol extends SwapProtocol {
  private static final long serialVersionUID = 1;

  /** The driver's: the reports whose uploads it must abort if the job fails. */
  private final transient Queue<TaskCommitMessage> received = new ConcurrentLinkedQueue<>();
  /** A task's. */
  private transient TaskUploads uploads;

  public UploadProtocol(String writeId, String destination) {
    super(writeId, destination);
  }

  @Override
  protected boolean seesEveryFile() {
    return true;
  }

  @Override
  protected boolean isInvisible() {
    return true;
  }

  @Override
  protected String markerText(JobContext job, List<NewFile> files) {
    return "";
  }

  @Override
  public void setupJob(JobContext job) {
    // There is no committer to set up, and no folder.
  }

  @Override
  public void setupTask(TaskAttemptContext task) {
    unchecked(() -> {
      startTask(task);
      uploads = new TaskUploads(store);
    });
  }

  @Override
  public String newTaskTempFile(TaskAttemptContext task, Option<String> partition, FileNameSpec spec) {
    return newFileIn(folderOf(partition), task, spec);
  }

  @Override
  public String newTaskTempFileAbsPath(TaskAttemptContext task, String location, FileNameSpec spec) {
    return newFileIn(new Path(location), task, spec);
  }

  private String newFileIn(Path folder, TaskAttemptContext task, FileNameSpec spec) {
    return new Path(uploads.pathFor(useFolder(folder)), fileName(task, spec)).toString();
  }

  @Override
  protected void finishTask(TaskAttemptContext task) throws IOException {
    report.files = uploads.finish();
  }

  @Override
  public void abortTask(TaskAttemptContext task) {
    unchecked(() -> uploads.abort());
  }

  @Override
  public void onTaskCommit(TaskCommitMessage message) {
    received.add(message);
  }

  @Override
  protected void publish(JobContext job, TaskReport all) throws IOException {
    // From here on, the commit's record says which uploads to abort.
    received.clear();
    store.forEach(all.files, new Uploads(store)::complete);
  }

  @Override
  public void abortJob(JobContext job) {
    try {
      store.forEach(TaskReport.sum(received).files, new Uploads(store)::abort);
    } catch (IOException error) {
      LoggerFactory.getLogger(UploadProtocol.class).warn("Could not abort the uploads of the write to {}", destination, error);
    }
    cleanUp(job);
  }
}
