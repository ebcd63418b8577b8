package sparkconstructs;

import static sparkconstructs.Unchecked.unchecked;

import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.CommonPathCapabilities;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapreduce.JobContext;
import org.apache.hadoop.mapreduce.TaskAttemptContext;
import org.apache.hadoop.mapreduce.lib.output.FileOutputCommitterFactory;
import org.apache.hadoop.mapreduce.lib.output.FileOutputFormat;
import org.apache.hadoop.mapreduce.lib.output.PathOutputCommitterFactory;
import org.apache.parquet.hadoop.ParquetOutputFormat;
import org.apache.spark.internal.io.FileCommitProtocol;
import org.apache.spark.internal.io.FileNameSpec;
import org.apache.spark.sql.execution.datasources.SQLHadoopMapReduceCommitProtocol;
import scala.Option;
import scala.collection.immutable.Seq;
import sparkconstructs.commit.CommitterProtocol;
import sparkconstructs.commit.JobCommit;
import sparkconstructs.commit.SwapProtocol;
import sparkconstructs.upload.UploadProtocol;

/** Chooses a protocol when a write starts, since synth cannot see a program, and hands every call on to it. */
public class RoutingCommitProtocol extends FileCommitProtocol implements Serializable {
  private static final long serialVersionUID = 2;
  private static final String COMMITTER_CLASS = "spark.sql.sources.outputCommitterClass";
  private static final String PARQUET_COMMITTER = "org.apache.parquet.hadoop.ParquetOutputCommitter";
  private static final String PARQUET_BINDING = "org.apache.spark.internal.io.cloud.BindingParquetOutputCommitter";
  private static final String S3A_COMMITTERS = "org.apache.hadoop.fs.s3a.commit.S3ACommitterFactory";

  private final transient String writeId;
  private final transient String destination;
  private final transient boolean dynamicOverwrite;
  private final transient JobCommit commit;
  private final transient List<Path> toDelete = new ArrayList<>();
  /** Chosen on the driver, before this object is sent to the tasks. */
  private FileCommitProtocol chosen;

  /** Spark looks for this very constructor. It is the only call before Spark acts on the save mode. */
  public RoutingCommitProtocol(String jobId, String path, boolean dynamicPartitionOverwrite) {
    writeId = jobId;
    destination = path;
    dynamicOverwrite = dynamicPartitionOverwrite;
    commit = new JobCommit(path);
    commit.repairEarly();
  }

  /** This is how Spark empties a folder before a whole or static overwrite. */
  @Override
  public boolean deleteWithJob(FileSystem fs, Path folder, boolean recursive) {
    return toDelete.add(folder);
  }

  @Override
  public void setupJob(JobContext job) {
    chosen = unchecked(() -> namesCommitter(job) || formatHasCommitter(job) ? startSparks(job) : startSwap(job));
  }

  /** Spark names Parquet's by itself, and newer Spark its own binding. */
  private static boolean namesCommitter(JobContext job) {
    String name = job.getConfiguration().get(COMMITTER_CLASS, PARQUET_COMMITTER);
    return !name.equals(PARQUET_COMMITTER) && !name.equals(PARQUET_BINDING);
  }

  private static boolean formatHasCommitter(JobContext job) throws IOException {
    try {
      Class<?> source = job.getOutputFormatClass().getMethod("getOutputCommitter", TaskAttemptContext.class).getDeclaringClass();
      return source != FileOutputFormat.class && source != ParquetOutputFormat.class;
    } catch (ReflectiveOperationException noFormat) {
      throw new IOException(noFormat);
    }
  }

  /** Nothing is known of a committer that the program or its format brings, so it runs as on stock Spark. */
  private FileCommitProtocol startSparks(JobContext job) throws IOException {
    Configuration conf = job.getConfiguration();
    if (!namesCommitter(job)) {
      conf.set(PathOutputCommitterFactory.COMMITTER_FACTORY_CLASS, FileOutputCommitterFactory.class.getName());
    }
    for (Path folder : toDelete) {
      SwapProtocol.deleteNow(folder, conf);
    }
    FileCommitProtocol protocol = new SQLHadoopMapReduceCommitProtocol(writeId, destination, dynamicOverwrite);
    protocol.setupJob(job);
    return protocol;
  }

  private FileCommitProtocol startSwap(JobContext job) throws IOException {
    SwapProtocol protocol =
        uploads(job.getConfiguration()) ? new UploadProtocol(writeId, destination) : new CommitterProtocol(writeId, destination);
    protocol.start(job, commit, toDelete, dynamicOverwrite);
    return protocol;
  }

  /** In place of the magic committer where nobody asked for that. S3A has no such uploads under client-side encryption. */
  private boolean uploads(Configuration conf) throws IOException {
    Path folder = new Path(destination);
    FileSystem fs = folder.getFileSystem(conf);
    String factory = conf.getTrimmed(String.format(PathOutputCommitterFactory.COMMITTER_FACTORY_SCHEME_PATTERN, fs.getUri().getScheme()));
    boolean wouldBeMagic = DefaultCommitterFactory.isSelected(conf) && S3A_COMMITTERS.equals(factory)
        && "magic".equals(conf.getTrimmed(S3Support.COMMITTER_NAME));
    return wouldBeMagic && !DefaultCommitterFactory.isNamed("magic", conf)
        && fs.hasPathCapability(folder, CommonPathCapabilities.FS_MULTIPART_UPLOADER);
  }

  @Override
  public void commitJob(JobContext job, Seq<TaskCommitMessage> messages) {
    chosen.commitJob(job, messages);
  }

  @Override
  public void abortJob(JobContext job) {
    chosen.abortJob(job);
  }

  @Override
  public void onTaskCommit(TaskCommitMessage message) {
    chosen.onTaskCommit(message);
  }

  @Override
  public void setupTask(TaskAttemptContext task) {
    chosen.setupTask(task);
  }

  @Override
  public String newTaskTempFile(TaskAttemptContext task, Option<String> partition, String extension) {
    return newTaskTempFile(task, partition, new FileNameSpec("", extension));
  }

  @Override
  public String newTaskTempFile(TaskAttemptContext task, Option<String> partition, FileNameSpec spec) {
    return chosen.newTaskTempFile(task, partition, spec);
  }

  @Override
  public String newTaskTempFileAbsPath(TaskAttemptContext task, String location, String extension) {
    return newTaskTempFileAbsPath(task, location, new FileNameSpec("", extension));
  }

  @Override
  public String newTaskTempFileAbsPath(TaskAttemptContext task, String location, FileNameSpec spec) {
    return chosen.newTaskTempFileAbsPath(task, location, spec);
  }

  @Override
  public TaskCommitMessage commitTask(TaskAttemptContext task) {
    return chosen.commitTask(task);
  }

  @Override
  public void abortTask(TaskAttemptContext task) {
    chosen.abortTask(task);
  }
}
