package sparkconstructs;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.apache.hadoop.util.functional.ConsumerRaisingIOE;
import org.apache.hadoop.util.functional.FutureIO;

/** Runs requests to a store side by side. */
public final class Parallel {
  private static final ExecutorService THREADS = Executors.newCachedThreadPool(work -> {
    Thread thread = new Thread(work, "spark-constructs-io");
    thread.setDaemon(true);
    return thread;
  });

  private Parallel() {
  }

  /** Starts one piece of work. The caller bounds how many are under way. */
  public static <T> Future<T> start(Callable<T> work) {
    return THREADS.submit(work);
  }

  /** After a failure it starts no further item, and throws once those under way have ended. */
  public static <T> void forEach(Collection<T> items, int threads, ConsumerRaisingIOE<T> action) throws IOException {
    Queue<T> waiting = new ConcurrentLinkedQueue<>(items);
    List<Future<?>> workers = new ArrayList<>();
    for (int count = 0; count < Math.min(threads, items.size()); count++) {
      workers.add(start(() -> {
        try {
          for (T item = waiting.poll(); item != null; item = waiting.poll()) {
            action.accept(item);
          }
          return null;
        } finally {
          waiting.clear();
        }
      }));
    }
    try {
      awaitAll(workers);
    } finally {
      waiting.clear();
    }
  }

  /** Waits for every one, and then throws the first failure. */
  public static void awaitAll(Collection<? extends Future<?>> futures) throws IOException {
    IOException first = null;
    for (Future<?> future : futures) {
      try {
        FutureIO.awaitFuture(future);
      } catch (IOException | RuntimeException failure) {
        if (failure instanceof InterruptedIOException && !future.isDone()) {
          throw failure;
        }
        if (first == null) {
          first = failure instanceof IOException ? (IOException) failure : new IOException(failure);
        }
      }
    }
    if (first != null) {
      throw first;
    }
  }
}
