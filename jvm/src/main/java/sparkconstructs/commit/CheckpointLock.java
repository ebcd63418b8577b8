package sparkconstructs.commit;

import java.io.IOException;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.util.ShutdownHookManager;
import org.slf4j.LoggerFactory;

/** Lets one driver at a time use a stream's checkpoint, whatever its job's name and whoever started it. */
public final class CheckpointLock {
  private static final Map<Path, CheckpointLock> HELD = new ConcurrentHashMap<>();

  static {
    // After Spark has stopped, and before Hadoop closes its file systems.
    ShutdownHookManager.get().addShutdownHook(() -> HELD.values().forEach(held -> held.lock.close()),
        FileSystem.SHUTDOWN_HOOK_PRIORITY + 1);
  }

  private final Path checkpoint;
  private final TableLock lock;
  private final Set<Thread> queries = new HashSet<>();
  /** A query has taken the lock, and its thread has not shown itself yet. */
  private boolean isStarting = true;

  private CheckpointLock(Path checkpoint, TableLock lock) {
    this.checkpoint = checkpoint;
    this.lock = lock;
  }

  /** Waits until no other driver has the checkpoint. Spark itself keeps the queries of one driver apart. */
  public static void take(Path checkpoint, Configuration conf) throws IOException {
    synchronized (HELD) {
      if (HELD.containsKey(checkpoint)) {
        HELD.get(checkpoint).isStarting = true;
        return;
      }
    }
    Store store = Store.of(checkpoint, conf);
    if (!store.startingWith(store.nameOf(checkpoint), TableLock.PREFIX).isEmpty()) {
      LoggerFactory.getLogger(CheckpointLock.class)
          .error("Another driver has the checkpoint {}. This query starts once that one has stopped.", checkpoint);
    }
    TableLock lock = new TableLock(store, store.nameOf(checkpoint));
    try {
      lock.acquire();
    } catch (IOException failure) {
      lock.close();
      throw failure;
    }
    HELD.put(checkpoint, new CheckpointLock(checkpoint, lock));
  }

  /** For a query that has taken the lock, and will not start. */
  public static void giveUp(Path checkpoint) {
    synchronized (HELD) {
      CheckpointLock held = HELD.get(checkpoint);
      if (held != null) {
        held.isStarting = false;
        held.release(Thread.currentThread());
      }
    }
  }

  /** For each use of one of a checkpoint's logs. A driver that was cut off from the store waits for its turn again. */
  public static void keep(Path log) throws IOException {
    Optional<CheckpointLock> held = Optional.ofNullable(log.getParent()).map(HELD::get);
    if (held.isPresent() && isQuery(Thread.currentThread())) {
      held.get().releaseAfter(Thread.currentThread());
      held.get().lock.regain();
    }
  }

  /** By name, since the class has moved from one package to another. Spark's thread is an anonymous subclass of it. */
  private static boolean isQuery(Thread thread) {
    return thread.getClass().getSuperclass().getSimpleName().equals("QueryExecutionThread");
  }

  private void releaseAfter(Thread query) {
    synchronized (HELD) {
      if (!queries.add(query)) {
        return;
      }
      isStarting = false;
    }
    Thread watcher = new Thread(() -> {
      try {
        query.join();
        release(query);
      } catch (InterruptedException stopped) {
        Thread.currentThread().interrupt();
      }
    }, "checkpoint-lock");
    watcher.setDaemon(true);
    watcher.start();
  }

  private void release(Thread query) {
    synchronized (HELD) {
      queries.remove(query);
      if (queries.isEmpty() && !isStarting) {
        lock.close();
        HELD.remove(checkpoint);
      }
    }
  }
}
