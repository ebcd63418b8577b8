package sparkconstructs;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapreduce.lib.output.FileOutputCommitter;
import org.apache.hadoop.util.functional.ConsumerRaisingIOE;
import org.apache.hadoop.util.functional.FutureIO;

/**
 * Dynamic partition overwrite with no rename: the new files appear, and only then do the old ones go. So a crash in
 * between doubles rows and loses none, and the table then has no _SUCCESS.
 */
final class PartitionSwap {
  private static final String NAME = "fs.s3a.committer.name";

  private final Path table;
  private final Configuration conf;
  private final boolean marksSuccess;

  /** Also sets `conf` for the committer, which must be made from it afterwards. */
  PartitionSwap(Path table, Configuration conf) {
    this.table = table;
    this.conf = conf;
    marksSuccess = conf.getBoolean(FileOutputCommitter.SUCCESSFUL_JOB_OUTPUT_DIR_MARKER, true);
    // The committer would mark success while the old files are still there.
    conf.setBoolean(FileOutputCommitter.SUCCESSFUL_JOB_OUTPUT_DIR_MARKER, false);
    // In another mode, a staging committer would refuse the table or delete all of it.
    conf.set("fs.s3a.committer.staging.conflict-mode", "append");
  }

  /** Runs `commit`, and removes what these partitions held before it. */
  void replace(Collection<String> partitions, Runnable commit) {
    try {
      FileSystem store = table.getFileSystem(conf);
      Path marker = new Path(table, FileOutputCommitter.SUCCEEDED_FILE_NAME);
      List<Path> old = Collections.synchronizedList(new ArrayList<>());
      inParallel(partitions, partition -> old.addAll(contentsOf(store, new Path(table, partition))));
      if (marksSuccess) {
        store.delete(marker, false);
      }
      commit.run();
      inParallel(old, path -> store.delete(path, true));
      if (marksSuccess) {
        String committer = conf.getTrimmed(NAME, store.getConf().getTrimmed(NAME));
        try (OutputStream out = store.create(marker, true)) {
          out.write(("{\"committer\": \"" + committer + "\"}\n").getBytes(StandardCharsets.UTF_8));
        }
      }
    } catch (IOException error) {
      throw new UncheckedIOException(
          "Partitions of " + table + " may now hold old and new rows side by side. Run the write again.", error);
    }
  }

  private static List<Path> contentsOf(FileSystem store, Path partition) throws IOException {
    List<Path> paths = new ArrayList<>();
    try {
      for (FileStatus entry : store.listStatus(partition)) {
        paths.add(entry.getPath());
      }
      return paths;
    } catch (FileNotFoundException newPartition) {
      return paths;
    }
  }

  private <T> void inParallel(Collection<T> items, ConsumerRaisingIOE<T> action) throws IOException {
    // Hadoop takes 0 as no pool, and a number below it as threads for each core.
    int asked = conf.getInt("fs.s3a.committer.threads", 8);
    int threads = asked < 0 ? -asked * Runtime.getRuntime().availableProcessors() : Math.max(1, asked);
    ExecutorService pool = Executors.newFixedThreadPool(threads);
    try {
      List<Future<?>> pending = new ArrayList<>();
      for (T item : items) {
        pending.add(pool.submit(() -> {
          action.accept(item);
          return null;
        }));
      }
      for (Future<?> each : pending) {
        FutureIO.awaitFuture(each);
      }
    } finally {
      pool.shutdownNow();
    }
  }
}
