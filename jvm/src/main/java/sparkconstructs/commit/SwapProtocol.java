package sparkconstructs.commit;

import static sparkconstructs.Unchecked.unchecked;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapreduce.JobContext;
import org.apache.hadoop.mapreduce.TaskAttemptContext;
import org.apache.hadoop.mapreduce.lib.output.FileOutputCommitter;
import org.apache.parquet.hadoop.ParquetOutputCommitter;
import org.apache.parquet.hadoop.ParquetOutputFormat;
import org.apache.spark.internal.io.FileCommitProtocol.TaskCommitMessage;
import org.apache.spark.internal.io.FileNameSpec;
import org.apache.spark.internal.io.HadoopMapReduceCommitProtocol;
import org.slf4j.LoggerFactory;
import scala.Option;
import scala.collection.JavaConverters;
import scala.collection.immutable.Seq;

/**
 * A write whose tasks report their files, and whose driver swaps exactly those for the files that they replace. A subclass
 * says how the files wait until then. To Spark's own protocol, which this extends, every such write is an append.
 */
public abstract class SwapProtocol extends HadoopMapReduceCommitProtocol {
  /** False keeps a job that ends from looking for its unfinished uploads. */
  protected static final String ABORT_UPLOADS = "fs.s3a.committer.abort.pending.uploads";
  private static final long serialVersionUID = 1;

  protected final String writeId;
  protected final String destination;
  protected transient Store store;

  // The driver's.
  protected transient JobCommit commit;
  /** The folders that the write replaces whole. */
  protected transient Set<String> replaced = new HashSet<>();
  protected transient boolean replacesPartitions;
  private transient boolean marksSuccess;
  private transient boolean abortsUploads;

  /** A task's. */
  protected transient TaskReport report;

  protected SwapProtocol(String writeId, String destination) {
    super(writeId, destination, false);
    this.writeId = writeId;
    this.destination = destination;
  }

  /** Takes the place of `setupJob`. `toDelete` has the folders that Spark would have deleted by now. */
  public void start(JobContext job, JobCommit jobCommit, List<Path> toDelete, boolean dynamicOverwrite) throws IOException {
    Configuration conf = job.getConfiguration();
    commit = jobCommit;
    store = commit.prepare(conf);
    commit.requireSoundInput();
    marksSuccess = conf.getBoolean(FileOutputCommitter.SUCCESSFUL_JOB_OUTPUT_DIR_MARKER, true);
    abortsUploads = conf.getBoolean(ABORT_UPLOADS, true);
    replacesPartitions = dynamicOverwrite;
    for (Path folder : toDelete) {
      // No file can be written under a file.
      if (seesEveryFile() && store.fs.getFileStatus(folder).isDirectory()) {
        replaced.add(store.nameOf(folder));
      } else {
        deleteNow(folder, conf);
      }
    }
    if (seesEveryFile()) {
      commit.plan.overwrittenFolder().ifPresent(folder -> replaced.add(store.nameOf(folder)));
    }
    setupJob(job);
  }

  /** As stock Spark does before an overwrite. */
  public static void deleteNow(Path folder, Configuration conf) throws IOException {
    if (!folder.getFileSystem(conf).delete(folder, true)) {
      throw new IOException("Unable to clear " + folder + " prior to writing to it");
    }
  }

  /** If not, a file at the destination may be this write's own, and so cannot be taken for an old one. */
  protected abstract boolean seesEveryFile();

  /** Whether the destination stays as it is until the commit. */
  protected abstract boolean isInvisible();

  /** The content of `_SUCCESS`. */
  protected abstract String markerText(JobContext job, List<NewFile> files) throws IOException;

  /** Makes every file of the reports appear, or throws. */
  protected abstract void publish(JobContext job, TaskReport all) throws IOException;

  /** Ends a task's work, and adds its files to `report`. */
  protected abstract void finishTask(TaskAttemptContext task) throws IOException;

  protected void startTask(TaskAttemptContext task) throws IOException {
    store = Store.of(new Path(destination), task.getConfiguration());
    report = new TaskReport();
  }

  /** The name that Spark gives a task's file. */
  protected String fileName(TaskAttemptContext task, FileNameSpec spec) {
    return new Path(super.newTaskTempFile(task, Option.empty(), spec)).getName();
  }

  /** Notes the folder that a task's next file is for, and gives it. */
  protected String useFolder(Path folder) {
    String name = store.nameOf(folder);
    report.folders.add(name);
    return name;
  }

  protected Path folderOf(Option<String> partition) {
    return partition.isDefined() ? new Path(destination, partition.get()) : new Path(destination);
  }

  @Override
  public TaskCommitMessage commitTask(TaskAttemptContext task) {
    return unchecked(() -> {
      finishTask(task);
      return report.toMessage();
    });
  }

  /** What Spark's own protocol does to commit a task, for a subclass that has a committer. */
  protected TaskCommitMessage commitTaskAsSpark(TaskAttemptContext task) {
    return super.commitTask(task);
  }

  @Override
  public void commitJob(JobContext job, Seq<TaskCommitMessage> messages) {
    unchecked(() -> {
      TaskReport all = TaskReport.sum(JavaConverters.seqAsJavaList(messages));
      Collection<String> folders = new ArrayList<>(replaced);
      if (replacesPartitions) {
        folders.addAll(all.folders);
      }
      commit.run(store, all.files, folders, marksSuccess ? markerText(job, all.files) : null, isInvisible(), () -> publish(job, all));
      if (ParquetOutputFormat.class.isAssignableFrom(job.getConfiguration().getClass(JobContext.OUTPUT_FORMAT_CLASS_ATTR, Object.class))) {
        ParquetOutputCommitter.writeMetaDataFile(job.getConfiguration(), new Path(destination));
      }
    });
    cleanUp(job);
  }

  /** Removes what is left of this write, and of no other. Its outcome is settled by now, so nothing here fails it. */
  protected void cleanUp(JobContext job) {
    try {
      if (abortsUploads) {
        store.abortUploadsOf(writeId, store.nameOf(new Path(destination)));
      }
    } catch (IOException error) {
      LoggerFactory.getLogger(SwapProtocol.class).warn("Could not abort the unfinished uploads under {}", destination, error);
    }
  }
}
