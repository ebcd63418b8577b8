package sparkconstructs;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapreduce.JobContext;
import org.apache.hadoop.mapreduce.MRJobConfig;
import org.apache.hadoop.mapreduce.OutputCommitter;
import org.apache.hadoop.mapreduce.TaskAttemptContext;
import org.apache.hadoop.mapreduce.lib.output.FileOutputCommitter;
import org.apache.hadoop.mapreduce.lib.output.FileOutputCommitterFactory;
import org.apache.hadoop.mapreduce.lib.output.PathOutputCommitter;
import org.apache.hadoop.mapreduce.lib.output.PathOutputCommitterFactory;
import org.apache.spark.internal.io.FileCommitProtocol.TaskCommitMessage;
import org.apache.spark.internal.io.FileNameSpec;
import org.apache.spark.sql.execution.datasources.SQLHadoopMapReduceCommitProtocol;
import scala.Option;
import scala.Tuple2;
import scala.collection.JavaConverters;
import scala.collection.immutable.Seq;

/**
 * Chooses for each write who commits it: the store's committer where that is known to be right, and else Spark's own
 * protocol, which this class extends. Files of a partition with its own location always take Spark's way.
 */
public class RoutingCommitProtocol extends SQLHadoopMapReduceCommitProtocol {
  private static final long serialVersionUID = 1;
  private static final String COMMITTER_CLASS = "spark.sql.sources.outputCommitterClass";
  private static final String PARQUET_COMMITTER = "org.apache.parquet.hadoop.ParquetOutputCommitter";
  private static final String PARQUET_BINDING = "org.apache.spark.internal.io.cloud.BindingParquetOutputCommitter";
  private static final String ABORT_UPLOADS = "fs.s3a.committer.abort.pending.uploads";

  private enum Route {
    /** The store's committer, straight to the destination. */
    STORE,
    /** Spark's own protocol with the file committer. */
    RENAME,
    /** Spark's own protocol with a committer that the program names, about which nothing is known. */
    PROGRAM
  }

  private final String writeId;
  private final String destination;
  private final boolean dynamicOverwrite;
  /** The file committer names its folder after this number, which stock Spark leaves at 0 for every write. */
  private final int folderNumber = ThreadLocalRandom.current().nextInt(1, Integer.MAX_VALUE);
  /** Chosen on the driver, before this object is sent to the tasks. */
  private Route route;

  private transient OutputCommitter chosen;
  private transient boolean abortsUploads;
  private transient PartitionSwap swap;
  private transient Set<String> writtenPartitions;

  /** Spark looks for this very constructor. */
  public RoutingCommitProtocol(String jobId, String path, boolean dynamicPartitionOverwrite) {
    super(jobId, path, dynamicPartitionOverwrite);
    writeId = jobId;
    destination = path;
    dynamicOverwrite = dynamicPartitionOverwrite;
  }

  @Override
  public OutputCommitter setupCommitter(TaskAttemptContext task) {
    Configuration conf = task.getConfiguration();
    conf.setIfUnset("spark.sql.sources.writeJobUUID", writeId);
    // Newer Spark sets its binding by itself, and it would bring the store's committer into the route that renames.
    if (PARQUET_BINDING.equals(conf.get(COMMITTER_CLASS))) {
      conf.set(COMMITTER_CLASS, PARQUET_COMMITTER);
    }
    try {
      if (route == null) {
        route = chooseRoute(task);
      }
      if (route != Route.PROGRAM) {
        leaveOtherWritesAlone(conf);
      }
      chosen = route == Route.STORE ? storeCommitter(task) : sparkCommitter(task);
      return chosen;
    } catch (IOException error) {
      throw new UncheckedIOException(error.getMessage(), error);
    }
  }

  private Route chooseRoute(TaskAttemptContext task) throws IOException {
    if (!PARQUET_COMMITTER.equals(task.getConfiguration().get(COMMITTER_CLASS, PARQUET_COMMITTER))) {
      return Route.PROGRAM;
    }
    PathOutputCommitter offered = PathOutputCommitterFactory.createCommitter(qualifiedDestination(task), task);
    if (offered instanceof FileOutputCommitter) {
      return Route.RENAME;
    }
    if (!S3Support.isS3(offered)) {
      return dynamicOverwrite ? Route.RENAME : Route.STORE;
    }
    // Without hadoop-aws at hand when this was compiled, an old magic committer cannot be kept off other writes' files.
    return WriteFolder.isInSharedMagicFolder(offered) && S3Support.INSTANCE == null ? Route.RENAME : Route.STORE;
  }

  /** Left to themselves, Hadoop's committers end by removing all that is under way at their destination. */
  private void leaveOtherWritesAlone(Configuration conf) {
    conf.setBoolean(FileOutputCommitter.FILEOUTPUTCOMMITTER_CLEANUP_SKIPPED, true);
    conf.setBoolean(ABORT_UPLOADS, false);
  }

  private OutputCommitter storeCommitter(TaskAttemptContext task) throws IOException {
    Path folder = qualifiedDestination(task);
    if (dynamicOverwrite) {
      swap = new PartitionSwap(folder, task.getConfiguration());
    }
    PathOutputCommitter committer = PathOutputCommitterFactory.createCommitter(folder, task);
    if (WriteFolder.isInSharedMagicFolder(committer)) {
      return S3Support.INSTANCE.tidyMagicCommitter(folder, task);
    }
    return committer;
  }

  private OutputCommitter sparkCommitter(TaskAttemptContext task) {
    if (route == Route.RENAME) {
      Configuration conf = task.getConfiguration();
      conf.set(PathOutputCommitterFactory.COMMITTER_FACTORY_CLASS, FileOutputCommitterFactory.class.getName());
      conf.setInt(MRJobConfig.APPLICATION_ATTEMPT_ID, folderNumber);
    }
    return super.setupCommitter(task);
  }

  private Path qualifiedDestination(JobContext job) throws IOException {
    Path path = new Path(destination);
    return path.getFileSystem(job.getConfiguration()).makeQualified(path);
  }

  /** An output format may bring a committer of its own even on that route. */
  private boolean renames() {
    return route == Route.RENAME && chosen instanceof FileOutputCommitter;
  }

  private boolean swapsPartitions() {
    return route == Route.STORE && dynamicOverwrite;
  }

  @Override
  public void setupJob(JobContext job) {
    abortsUploads = job.getConfiguration().getBoolean(ABORT_UPLOADS, true);
    synchronized (WriteFolder.lockOf(destination)) {
      super.setupJob(job);
    }
  }

  @Override
  public void setupTask(TaskAttemptContext task) {
    super.setupTask(task);
    writtenPartitions = new HashSet<>();
    if (renames()) {
      Path jobFolder = ((FileOutputCommitter) chosen).getJobAttemptPath(task);
      PodDisk.requireShared(jobFolder, destination, task.getConfiguration());
    }
  }

  // Spark 3.2 implements the first of these two and has the second call it. Later lines do the opposite.
  @Override
  public String newTaskTempFile(TaskAttemptContext task, Option<String> partition, String extension) {
    return placed(super.newTaskTempFile(task, partition, extension), partition);
  }

  @Override
  public String newTaskTempFile(TaskAttemptContext task, Option<String> partition, FileNameSpec name) {
    return placed(super.newTaskTempFile(task, partition, name), partition);
  }

  /** Spark knows the work folder of the file committer only, so its file is moved to that of the store's. */
  private String placed(String file, Option<String> partition) {
    if (route != Route.STORE) {
      return file;
    }
    Path folder = WriteFolder.workPathOf(chosen);
    if (partition.isDefined()) {
      writtenPartitions.add(partition.get());
      folder = new Path(folder, partition.get());
    }
    return new Path(folder, new Path(file).getName()).toString();
  }

  @Override
  public TaskCommitMessage commitTask(TaskAttemptContext task) {
    TaskCommitMessage message = super.commitTask(task);
    return swapsPartitions() ? withPartitions(message, writtenPartitions) : message;
  }

  /** Spark's message is a pair: the files to move, and the partitions. A class of ours would be unknown to Kryo. */
  private static TaskCommitMessage withPartitions(TaskCommitMessage message, Set<String> partitions) {
    Object filesToMove = ((Tuple2<?, ?>) message.obj())._1();
    return new TaskCommitMessage(new Tuple2<>(filesToMove, JavaConverters.asScalaSet(partitions).toSet()));
  }

  @Override
  public void commitJob(JobContext job, Seq<TaskCommitMessage> messages) {
    synchronized (WriteFolder.lockOf(destination)) {
      if (swapsPartitions()) {
        commitInPlaceOfOldFiles(job, JavaConverters.seqAsJavaList(messages));
      } else {
        super.commitJob(job, messages);
      }
      tidy(job);
    }
  }

  private void commitInPlaceOfOldFiles(JobContext job, List<TaskCommitMessage> messages) {
    Set<String> partitions = new HashSet<>();
    List<TaskCommitMessage> nothingToRename = new ArrayList<>();
    for (TaskCommitMessage message : messages) {
      scala.collection.Set<?> written = (scala.collection.Set<?>) ((Tuple2<?, ?>) message.obj())._2();
      JavaConverters.setAsJavaSet(written).forEach(partition -> partitions.add((String) partition));
      nothingToRename.add(withPartitions(message, Collections.emptySet()));
    }
    swap.replace(partitions, () -> super.commitJob(job, JavaConverters.asScalaBuffer(nothingToRename).toList()));
  }

  @Override
  public void abortJob(JobContext job) {
    synchronized (WriteFolder.lockOf(destination)) {
      if (renames()) {
        // Its own abort would remove the folders of other writes too, whatever its settings say.
        WriteFolder.remove(stagingDir(), job.getConfiguration());
      } else {
        super.abortJob(job);
      }
      tidy(job);
    }
  }

  /** Does for this write alone what `leaveOtherWritesAlone` keeps the committer from doing. */
  private void tidy(JobContext job) {
    if (route == Route.PROGRAM) {
      return;
    }
    if (!S3Support.isS3(chosen)) {
      WriteFolder.removeFolderOf(chosen, job.getConfiguration());
    } else if (abortsUploads && S3Support.INSTANCE != null) {
      S3Support.INSTANCE.abortUploads(chosen, writeId);
    }
  }
}
