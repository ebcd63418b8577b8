package sparkconstructs.commit;

import java.io.Closeable;
import java.io.IOException;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.FileStatus;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import sparkconstructs.Unchecked.Action;

/** A table whose lock is held, and in which no earlier commit is left unfinished. */
final class Table implements Closeable {
  private static final Logger LOG = LoggerFactory.getLogger(Table.class);
  private static final Pattern WORK_FOLDER = Pattern.compile("(^|/)(_temporary|__magic[^/]*|\\.(spark|hive)-staging[^/]*)/");

  private final Store store;
  private final TableLock lock;
  private boolean wasTorn;

  private Table(Store store, TableLock lock) {
    this.store = store;
    this.lock = lock;
  }

  /** Locks and repairs the table that a write's destination belongs to. */
  static Table open(Store store, String destination) throws IOException {
    Table table = new Table(store, lockFor(store, destination));
    try {
      for (String recordFile : table.lock.acquire()) {
        Swap swap = new Swap(store, recordFile, CommitRecord.load(store, recordFile));
        LOG.warn("Found the unfinished commit {}: {}", store.pathOf(recordFile), swap.settle());
        table.wasTorn |= swap.wasTorn();
      }
      return table;
    } catch (IOException | RuntimeException failure) {
      table.close();
      throw failure;
    }
  }

  private static TableLock lockFor(Store store, String destination) throws IOException {
    String table = Names.tableOf(destination);
    try {
      return new TableLock(store, table);
    } catch (IOException refused) {
      if (table.equals(destination)) {
        throw refused;
      }
      // A job may have the right to write to its own partition alone.
      LOG.warn("Cannot write to {}, so only {} is locked: {}", store.pathOf(table), destination, refused.toString());
      return new TableLock(store, destination);
    }
  }

  /** Whether a commit is under way or unfinished. It takes no lock. */
  static boolean hasRecord(Store store, String destination) throws IOException {
    List<FileStatus> entries = store.startingWith(Names.tableOf(destination), TableLock.PREFIX);
    return entries.stream().anyMatch(entry -> entry.getPath().getName().endsWith(CommitRecord.SUFFIX));
  }

  /** Whether the repair deleted files that a reader would have listed. */
  boolean wasTorn() {
    return wasTorn;
  }

  /**
   * The files in some folders, without those of writes under way. A file in a committer's work folder counts as under way
   * unless it is a day older than this write, so an overwrite also clears what killed drivers left.
   */
  Set<String> filesIn(Collection<String> folders, long writeStart) throws IOException {
    long abandonedBefore = writeStart - TimeUnit.DAYS.toMillis(1);
    String ofCommits = Names.child(lock.table, TableLock.PREFIX);
    Set<String> files = ConcurrentHashMap.newKeySet();
    store.forEach(folders, folder -> {
      for (FileStatus status : store.filesUnder(folder)) {
        String file = store.nameOf(status.getPath());
        boolean underWay = WORK_FOLDER.matcher(Names.relative(file, folder)).find() && status.getModificationTime() > abandonedBefore;
        if (!underWay && !file.startsWith(ofCommits)) {
          files.add(file);
        }
      }
    });
    return files;
  }

  /** `publish` must make every new file appear, or throw. After a failure the table has its old files. */
  void commit(CommitRecord record, Action publish) throws IOException {
    String recordFile = Names.child(lock.table, TableLock.PREFIX + UUID.randomUUID() + CommitRecord.SUFFIX);
    Swap swap = new Swap(store, recordFile, record);
    try {
      record.save(store, recordFile);
      lock.requireHeld();
      if (record.removesMarker) {
        store.delete(Collections.singleton(record.marker));
      }
      publish.run();
      lock.requireHeld();
      swap.rollForward();
    } catch (IOException | RuntimeException failure) {
      if (settle(swap, failure) != Swap.Outcome.ROLLED_FORWARD) {
        throw failure;
      }
    }
  }

  private Swap.Outcome settle(Swap swap, Exception failure) throws IOException {
    try {
      lock.regain();
      return swap.settle();
    } catch (IOException | RuntimeException alsoFailed) {
      failure.addSuppressed(alsoFailed);
      throw new IOException("The commit to " + store.pathOf(lock.table) + " was cut short, so the table may hold old and new rows side by "
          + "side. The next write to it repairs that. The cause: " + failure, failure);
    }
  }

  @Override
  public void close() {
    lock.close();
  }
}
