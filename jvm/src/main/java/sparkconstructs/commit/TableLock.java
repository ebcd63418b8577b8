package sparkconstructs.commit;

import java.io.Closeable;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.Future;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import org.apache.hadoop.fs.FileStatus;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import sparkconstructs.Parallel;

/**
 * Lets one commit at a time change a table, whichever driver it is in. A commit writes a lock file of its own name, and
 * holds the lock once a listing shows no other. That takes no conditional write, which some stores ignore, and a driver
 * that wakes from a pause can overwrite or delete only its own file.
 *
 * <p>The holder writes its file again and again. One that is older than the lease belongs to a driver that is gone. Ages
 * are by the store's clock, so the drivers' clocks need not agree.
 */
final class TableLock implements Closeable {
  /** What the names of lock files and of commit records start with. */
  static final String PREFIX = "_commit-";
  static final String LEASE_KEY = "sparkconstructs.commit.lease";
  private static final String SUFFIX = ".lock";
  private static final Logger LOG = LoggerFactory.getLogger(TableLock.class);

  final String table;
  private final Store store;
  /** The earlier commit has the lesser name, and goes first. */
  private final String name = PREFIX + System.currentTimeMillis() + "-" + UUID.randomUUID() + SUFFIX;
  private final long lease;
  private Future<?> renewal;
  private volatile long writtenAt;
  private volatile boolean expired;
  private volatile boolean renews;
  private boolean closed;

  /** Asks for the lock, so this fails where the table's folder may not be written. */
  TableLock(Store store, String table) throws IOException {
    this.store = store;
    this.table = table;
    lease = store.conf.getTimeDuration(LEASE_KEY, 30_000, TimeUnit.MILLISECONDS);
    write();
  }

  private static long now() {
    return TimeUnit.NANOSECONDS.toMillis(System.nanoTime());
  }

  /** A third of the lease is left for requests under way, and for stores that round times to seconds. */
  private boolean isFresh() {
    return now() - writtenAt < lease * 2 / 3;
  }

  private synchronized void write() throws IOException {
    if (closed) {
      return;
    }
    long start = now();
    store.put(Names.child(table, name), new byte[0]);
    expired |= !isFresh();
    writtenAt = start;
  }

  /** Waits for the lock, and gives the records that unfinished commits left. */
  List<String> acquire() throws IOException {
    renews = false;
    boolean asking = true;
    // The store's time less ours, at the least. Null until a listing has shown our own file.
    Long clockOffset = null;
    long start = now();
    for (long pause = 20;; pause = Math.min(pause * 2, 500)) {
      long listedAt = now();
      expired = false;
      List<FileStatus> entries = store.startingWith(table, PREFIX);
      FileStatus own = entries.stream().filter(entry -> entry.getPath().getName().equals(name)).findAny().orElse(null);
      if (own != null && asking) {
        clockOffset = own.getModificationTime() - listedAt;
      }
      if (clockOffset == null && listedAt - start > 10 * lease) {
        throw new IOException("No listing of " + store.pathOf(table) + " shows " + name + ", which was just written there");
      }
      List<String> rivals = rivalsAmong(entries, clockOffset == null ? Long.MIN_VALUE : clockOffset + listedAt - lease);
      if (asking && own != null && rivals.isEmpty()) {
        return takeOver(entries);
      }
      boolean yields = clockOffset != null && rivals.stream().anyMatch(rival -> rival.compareTo(name) < 0);
      if (yields && asking) {
        store.delete(Collections.singleton(Names.child(table, name)));
      }
      asking = !yields;
      sleep(pause + ThreadLocalRandom.current().nextLong(pause));
      if (asking) {
        write();
      }
    }
  }

  private List<String> rivalsAmong(List<FileStatus> entries, long writtenSince) {
    List<String> rivals = new ArrayList<>();
    for (FileStatus entry : entries) {
      String other = entry.getPath().getName();
      if (other.endsWith(SUFFIX) && !other.equals(name) && entry.getModificationTime() >= writtenSince) {
        rivals.add(other);
      }
    }
    return rivals;
  }

  private List<String> takeOver(List<FileStatus> entries) throws IOException {
    renews = true;
    if (renewal == null) {
      renewal = Parallel.start(this::renewUntilClosed);
    }
    List<String> records = new ArrayList<>();
    for (FileStatus entry : entries) {
      String other = entry.getPath().getName();
      if (other.endsWith(CommitRecord.SUFFIX)) {
        records.add(Names.child(table, other));
      } else if (other.endsWith(SUFFIX) && !other.equals(name)) {
        store.delete(Collections.singleton(Names.child(table, other)));
      }
    }
    return records;
  }

  private synchronized Void renewUntilClosed() throws InterruptedException {
    while (!closed) {
      wait(lease / 6);
      try {
        if (renews) {
          write();
        }
      } catch (IOException | RuntimeException failure) {
        LOG.warn("Could not renew the lock on {}", store.pathOf(table), failure);
      }
    }
    return null;
  }

  private boolean isHeld() {
    return !expired && isFresh();
  }

  /** Fails if another commit may have taken the lock for that of a driver that is gone. */
  void requireHeld() throws IOException {
    if (!isHeld()) {
      throw new IOException("The lock on " + store.pathOf(table) + " expired, since the driver or the store did not answer for too long");
    }
  }

  /** Waits for the lock again if it has expired. */
  void regain() throws IOException {
    if (!isHeld()) {
      write();
      acquire();
    }
  }

  private static void sleep(long millis) throws InterruptedIOException {
    try {
      Thread.sleep(millis);
    } catch (InterruptedException cancelled) {
      Thread.currentThread().interrupt();
      throw new InterruptedIOException("Interrupted while waiting for another commit to the table");
    }
  }

  /** A lock file that stays only makes the next commit wait, so that is no reason to fail. */
  @Override
  public synchronized void close() {
    closed = true;
    notifyAll();
    try {
      store.delete(Collections.singleton(Names.child(table, name)));
    } catch (IOException failure) {
      LOG.warn("Could not delete the lock on {}", store.pathOf(table), failure);
    }
  }
}
