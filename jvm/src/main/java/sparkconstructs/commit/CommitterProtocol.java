package sparkconstructs.commit;

import static sparkconstructs.Unchecked.unchecked;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.Date;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Collectors;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapreduce.JobContext;
import org.apache.hadoop.mapreduce.MRJobConfig;
import org.apache.hadoop.mapreduce.OutputCommitter;
import org.apache.hadoop.mapreduce.TaskAttemptContext;
import org.apache.hadoop.mapreduce.lib.output.FileOutputCommitter;
import org.apache.hadoop.mapreduce.lib.output.PathOutputCommitter;
import org.apache.hadoop.mapreduce.lib.output.PathOutputCommitterFactory;
import org.apache.spark.internal.io.FileNameSpec;
import scala.Option;
import scala.Tuple2;
import scala.collection.JavaConverters;
import sparkconstructs.DefaultCommitterFactory;
import sparkconstructs.PodDisk;
import sparkconstructs.S3Support;

/**
 * A write whose files one of Hadoop's committers holds. Those search for the tasks' work, and take nothing found for
 * success, so the driver confirms each file. Files of a partition with its own location take Spark's way, by a rename.
 */
public final class CommitterProtocol extends SwapProtocol {
  private static final long serialVersionUID = 1;
  private static final String CONFLICT_MODE = "fs.s3a.committer.staging.conflict-mode";

  /** The file committer names its folder after this number, which stock Spark leaves at 0 for every write. */
  private final int folderNumber = ThreadLocalRandom.current().nextInt(1, Integer.MAX_VALUE);
  private boolean hasSparksFormat;
  private transient PathOutputCommitter committer;

  public CommitterProtocol(String writeId, String destination) {
    super(writeId, destination);
  }

  @Override
  protected boolean seesEveryFile() {
    return commit.plan.hasSparksFormat();
  }

  @Override
  protected boolean isInvisible() {
    return false;
  }

  /** The tasks get the job's conf as this leaves it. */
  @Override
  public void setupJob(JobContext job) {
    Configuration conf = job.getConfiguration();
    hasSparksFormat = commit.plan.hasSparksFormat();
    DefaultCommitterFactory.deselect(conf);
    conf.setIfUnset("spark.sql.sources.writeJobUUID", writeId);
    // The committer would mark success before its files are confirmed, and while the old ones are still there.
    conf.setBoolean(FileOutputCommitter.SUCCESSFUL_JOB_OUTPUT_DIR_MARKER, false);
    // Left to themselves, Hadoop's committers end by removing all that is under way at their destination.
    conf.setBoolean(FileOutputCommitter.FILEOUTPUTCOMMITTER_CLEANUP_SKIPPED, true);
    conf.setBoolean(ABORT_UPLOADS, false);
    // Spark's names have the write's id already.
    conf.setBoolean("fs.s3a.committer.staging.unique-filenames", false);
    takeOverReplacing(conf);
    synchronized (WriteFolder.lockOf(destination)) {
      super.setupJob(job);
    }
  }

  /** A staging committer that replaces deletes first, and one that fails on a conflict would refuse the files to overwrite. */
  private void takeOverReplacing(Configuration conf) {
    String name = S3Support.isS3(store.fs) ? setting(conf, S3Support.COMMITTER_NAME) : "";
    boolean overwrites = replacesPartitions || !replaced.isEmpty();
    boolean replaces = setting(conf, CONFLICT_MODE).equalsIgnoreCase("replace");
    if (replaces && !overwrites && name.equals("directory")) {
      replaced.add(store.nameOf(new Path(destination)));
    }
    replacesPartitions |= replaces && name.equals("partitioned");
    if (overwrites || replaces) {
      conf.set(CONFLICT_MODE, "append");
    }
  }

  /** As S3A's committers read one. */
  private String setting(Configuration conf, String key) {
    return conf.getTrimmed(key, store.fs.getConf().getTrimmed(key, ""));
  }

  @Override
  public OutputCommitter setupCommitter(TaskAttemptContext task) {
    committer = unchecked(() -> {
      Path folder = store.fs.makeQualified(new Path(destination));
      PathOutputCommitter offered = PathOutputCommitterFactory.createCommitter(folder, task);
      boolean sharesMagicFolder = WriteFolder.isInSharedMagicFolder(offered);
      if (sharesMagicFolder && S3Support.INSTANCE != null) {
        return S3Support.INSTANCE.tidyMagicCommitter(folder, task);
      }
      // Without hadoop-aws at hand when this was compiled, an old magic committer cannot be kept off other writes' files.
      if (sharesMagicFolder || offered instanceof FileOutputCommitter) {
        task.getConfiguration().setInt(MRJobConfig.APPLICATION_ATTEMPT_ID, folderNumber);
        return new FileOutputCommitter(folder, task);
      }
      return offered;
    });
    return committer;
  }

  @Override
  public void setupTask(TaskAttemptContext task) {
    unchecked(() -> startTask(task));
    super.setupTask(task);
    if (committer instanceof FileOutputCommitter) {
      PodDisk.requireShared(((FileOutputCommitter) committer).getJobAttemptPath(task), destination, task.getConfiguration());
    }
  }

  @Override
  public String newTaskTempFile(TaskAttemptContext task, Option<String> partition, FileNameSpec spec) {
    String name = fileName(task, spec);
    String folder = useFolder(folderOf(partition));
    if (hasSparksFormat) {
      report.files.add(NewFile.of(Names.child(folder, name), null));
    }
    Path work = WriteFolder.workPathOf(committer);
    return new Path(partition.isDefined() ? new Path(work, partition.get()) : work, name).toString();
  }

  @Override
  protected void finishTask(TaskAttemptContext task) throws IOException {
    if (!hasSparksFormat) {
      reportWorkFolder(task.getConfiguration());
    }
    Object renames = ((Tuple2<?, ?>) commitTaskAsSpark(task).obj())._1();
    JavaConverters.mapAsJavaMap((scala.collection.Map<?, ?>) renames).forEach((from, to) -> {
      Path file = new Path((String) to);
      report.renames.put((String) from, (String) to);
      report.files.add(NewFile.of(Names.child(useFolder(file.getParent()), file.getName()), null));
    });
  }

  private void reportWorkFolder(Configuration conf) throws IOException {
    Path work = WriteFolder.workPathOf(committer);
    Store ofWork = Store.of(work, conf);
    String folder = store.nameOf(new Path(destination));
    for (FileStatus file : ofWork.filesUnder(ofWork.nameOf(work))) {
      String path = Names.relative(ofWork.nameOf(file.getPath()), ofWork.nameOf(work));
      // The magic committer keeps a note of each upload beside it.
      if (!path.endsWith(".pending")) {
        report.files.add(NewFile.of(Names.child(folder, path), null));
      }
    }
  }

  @Override
  protected void publish(JobContext job, TaskReport all) throws IOException {
    committer.commitJob(job);
    store.forEach(all.renames.entrySet(), rename -> {
      Path file = new Path(rename.getValue());
      store.fs.mkdirs(file.getParent());
      store.fs.rename(new Path(rename.getKey()), file);
    });
    Set<String> missing = store.missingAmong(all.files.stream().map(file -> file.path).collect(Collectors.toList()));
    if (!missing.isEmpty()) {
      throw new IOException("The tasks wrote " + all.files.size() + " files, and " + missing.size() + " of them did not arrive, such as "
          + store.pathOf(missing.iterator().next()) + ". Something deleted them before the commit, as an overwrite by stock Spark does, "
          + "or the driver does not see the folder where the committer keeps them. This write changed nothing.");
    }
  }

  /** A committer that the user named signs in Hadoop's format, except the file committer. */
  @Override
  protected String markerText(JobContext job, List<NewFile> files) throws IOException {
    String name = S3Support.isS3(committer) ? S3Support.nameOf(committer) : committer.getClass().getName();
    if (committer instanceof FileOutputCommitter || DefaultCommitterFactory.isUnasked(committer, job.getConfiguration())) {
      return "";
    }
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("name", "org.apache.hadoop.fs.s3a.commit.files.SuccessData/1");
    fields.put("timestamp", System.currentTimeMillis());
    fields.put("date", new Date().toString());
    fields.put("committer", name);
    fields.put("filenames", files.stream().limit(100).map(file -> file.path).collect(Collectors.toList()));
    return new ObjectMapper().writerWithDefaultPrettyPrinter().writeValueAsString(fields);
  }

  @Override
  public void abortJob(JobContext job) {
    // The file committer's own abort would remove the folders of other writes too, whatever its settings say.
    if (!(committer instanceof FileOutputCommitter)) {
      super.abortJob(job);
    }
    cleanUp(job);
  }

  @Override
  protected void cleanUp(JobContext job) {
    WriteFolder.remove(stagingDir(), job.getConfiguration());
    if (S3Support.isS3(committer)) {
      super.cleanUp(job);
      return;
    }
    synchronized (WriteFolder.lockOf(destination)) {
      WriteFolder.removeFolderOf(committer, job.getConfiguration());
    }
  }
}
