package sparkconstructs.upload;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.hadoop.fs.FileAlreadyExistsException;
import org.apache.hadoop.fs.Path;
import sparkconstructs.commit.NewFile;
import sparkconstructs.commit.Store;

/** The uploads of one task attempt. A format writes each to `pending-upload:/ATTEMPT/FINAL-PATH`. */
final class TaskUploads {
  private static final Map<String, TaskUploads> RUNNING = new ConcurrentHashMap<>();
  /** Bounds the memory of small files that are closed and not yet sent. */
  private static final int MOST_UNDER_WAY = 16;

  private final String id = UUID.randomUUID().toString();
  private final Store store;
  private final Uploads uploads;
  private final List<UploadStream> streams = new ArrayList<>();
  private final Map<String, UploadStream> byPath = new HashMap<>();

  TaskUploads(Store store) throws IOException {
    this.store = store;
    uploads = new Uploads(store);
    RUNNING.put(id, this);
  }

  /** The attempt that a path from `pathFor` belongs to. */
  static TaskUploads of(Path pending) throws IOException {
    String[] steps = pending.toUri().getPath().split("/", 3);
    TaskUploads task = steps.length < 3 ? null : RUNNING.get(steps[1]);
    if (task == null) {
      throw new IOException(pending + " belongs to no running task");
    }
    return task;
  }

  /** Where a format writes the file that is to appear at a path of the store. */
  Path pathFor(String path) {
    return new Path(UploadFileSystem.SCHEME, null, "/" + id + path);
  }

  private String finalPathOf(Path pending) {
    return pending.toUri().getPath().substring(id.length() + 1);
  }

  synchronized UploadStream create(Path pending) throws IOException {
    String path = finalPathOf(pending);
    if (byPath.containsKey(path)) {
      throw new FileAlreadyExistsException(store.pathOf(path) + " was written before by this task");
    }
    if (streams.size() >= MOST_UNDER_WAY) {
      streams.get(streams.size() - MOST_UNDER_WAY).awaitSent();
    }
    UploadStream stream = new UploadStream(uploads, path, store.fs.getConf());
    streams.add(stream);
    byPath.put(path, stream);
    return stream;
  }

  /** Null if the task has not created it. */
  synchronized UploadStream find(Path pending) {
    return byPath.get(finalPathOf(pending));
  }

  synchronized List<NewFile> finish() throws IOException {
    List<NewFile> files = new ArrayList<>();
    for (UploadStream stream : streams) {
      files.add(stream.finish());
    }
    RUNNING.remove(id);
    return files;
  }

  synchronized void abort() throws IOException {
    RUNNING.remove(id);
    // The thread of a task that was killed is interrupted, and could wait for nothing.
    boolean interrupted = Thread.interrupted();
    try {
      store.forEach(streams, UploadStream::abort);
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }
}
