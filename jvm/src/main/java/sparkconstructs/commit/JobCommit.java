package sparkconstructs.commit;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapreduce.lib.output.FileOutputCommitter;
import org.slf4j.LoggerFactory;
import sparkconstructs.Unchecked.Action;

/** The driver's side of one write: whether it may commit, and what that replaces. */
public final class JobCommit {
  final WritePlan plan;
  private final long start = System.currentTimeMillis();
  private final Path destination;
  private OwnInput input;
  private boolean foundTorn;

  /** On the thread that runs the write. */
  public JobCommit(String destination) {
    this.destination = new Path(destination);
    plan = new WritePlan(destination);
  }

  /** Repairs the table before Spark looks whether it exists, and before the tasks work on what may be a torn table. */
  public void repairEarly() {
    plan.conf().ifPresent(conf -> {
      try {
        Store store = prepare(conf);
        if (Table.hasRecord(store, store.nameOf(destination))) {
          try (Table table = Table.open(store, store.nameOf(destination))) {
            foundTorn = table.wasTorn();
          }
        }
      } catch (IOException failure) {
        LoggerFactory.getLogger(JobCommit.class).warn("Could not look for an unfinished commit yet: {}", failure.toString());
      }
    });
  }

  Store prepare(Configuration conf) throws IOException {
    Store store = Store.of(destination, conf);
    if (input == null) {
      input = new OwnInput(store, store.nameOf(destination), plan);
    }
    return store;
  }

  void requireSoundInput() throws IOException {
    if (foundTorn && input.mayExist()) {
      throw new IOException("An earlier commit to " + destination + " was cut short, and this query may have read the table as that left "
          + "it, with rows doubled or missing. The table is repaired now, and this write changed nothing. Read it again, and run again.");
    }
  }

  /**
   * Commits files in place of those in some folders. `markerText` is that of `_SUCCESS`, or null for none.
   * `invisibleTillNow` says that nothing at the destination told a second write in the default save mode of this one.
   */
  void run(Store store, List<NewFile> files, Collection<String> replaced, String markerText, boolean invisibleTillNow,
      Action publish) throws IOException {
    String folder = store.nameOf(destination);
    try (Table table = Table.open(store, folder)) {
      foundTorn |= table.wasTorn();
      requireSoundInput();
      if (invisibleTillNow && plan.needsEmptyDestination()
          && table.filesIn(Collections.singleton(folder), start).stream().anyMatch(file -> Names.isRead(file, folder))) {
        throw new IOException(destination + " already exists: another write made it while this one ran. This one changed nothing.");
      }
      Set<String> oldFiles = table.filesIn(replaced, start);
      files.forEach(file -> oldFiles.remove(file.path));
      Optional<String> change = input.changeIn(replaced, oldFiles);
      if (change.isPresent()) {
        throw new IOException("This query overwrites files that it read, and another write has added or deleted "
            + store.pathOf(change.get()) + " since Spark listed them. To commit would undo that write, so this one changed nothing. "
            + "Read the table again, after REFRESH TABLE if it has a name, and run again.");
      }

      CommitRecord record = new CommitRecord();
      if (markerText != null) {
        record.marker = Names.child(folder, FileOutputCommitter.SUCCEEDED_FILE_NAME);
        record.markerText = markerText;
        record.removesMarker = oldFiles.remove(record.marker) || !oldFiles.isEmpty() && store.fs.exists(store.pathOf(record.marker));
      }
      record.newFiles = files;
      record.oldFiles = new ArrayList<>(oldFiles);
      table.commit(record, publish);
    }
    if (markerText == null && files.isEmpty()) {
      store.fs.mkdirs(destination);
    }
  }
}
