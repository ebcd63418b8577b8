package sparkconstructs.upload;

import static org.apache.hadoop.util.functional.FutureIO.awaitFuture;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Future;
import org.apache.hadoop.conf.Configuration;
import org.slf4j.LoggerFactory;
import sparkconstructs.Parallel;
import sparkconstructs.commit.NewFile;

/** Uploads one file part by part, and leaves the upload incomplete. It needs no more disk than S3A's own stream. */
final class UploadStream extends OutputStream {
  private static final long LEAST_PART_SIZE = 5 << 20;

  private final Uploads uploads;
  private final Configuration conf;
  private final long partSize;
  private final Future<NewFile> started;
  private final List<Future<byte[]>> sent = new ArrayList<>();
  private final byte[] oneByte = new byte[1];
  /** Null once the stream is closed. */
  private Part part;
  private long length;

  /** `conf` is the file system's, which has the bucket's own settings. */
  UploadStream(Uploads uploads, String path, Configuration conf) {
    this.uploads = uploads;
    this.conf = conf;
    partSize = Math.max(LEAST_PART_SIZE, conf.getLongBytes("fs.s3a.multipart.size", 64 << 20));
    started = Parallel.start(() -> uploads.start(path));
    part = new Part(conf);
  }

  long length() {
    return length;
  }

  @Override
  public void write(int value) throws IOException {
    oneByte[0] = (byte) value;
    write(oneByte, 0, 1);
  }

  @Override
  public void write(byte[] bytes, int offset, int count) throws IOException {
    if (part == null) {
      throw new IOException("The stream is closed");
    }
    for (int done = 0; done < count;) {
      if (part.size() == partSize) {
        send(false);
        part = new Part(conf);
      }
      int piece = (int) Math.min(count - done, partSize - part.size());
      part.write(bytes, offset + done, piece);
      done += piece;
    }
    length += count;
  }

  private void send(boolean isLast) throws IOException {
    int earliestUnderWay = sent.size() - Math.max(1, conf.getInt("fs.s3a.fast.upload.active.blocks", 4));
    if (earliestUnderWay >= 0) {
      awaitFuture(sent.get(earliestUnderWay));
    }
    Part full = part;
    int number = sent.size() + 1;
    part = null;
    sent.add(Parallel.start(() -> {
      try {
        return uploads.send(awaitFuture(started), number, isLast, full);
      } finally {
        full.discard();
      }
    }));
  }

  /** A file that is small enough to stay in memory is sent while the task goes on. */
  @Override
  public void close() throws IOException {
    if (part != null) {
      boolean usesDisk = part.isOnDisk() || !sent.isEmpty();
      send(true);
      if (usesDisk) {
        awaitSent();
      }
    }
  }

  void awaitSent() throws IOException {
    Parallel.awaitAll(sent);
  }

  /** The upload, once the store has all of it. */
  NewFile finish() throws IOException {
    close();
    NewFile file = awaitFuture(started);
    file.parts = new ArrayList<>();
    for (Future<byte[]> handle : sent) {
      file.parts.add(awaitFuture(handle));
    }
    return file;
  }

  /** The task has failed already, so a further failure is only logged. */
  void abort() {
    try (Closeable upload = () -> uploads.abort(awaitFuture(started)); Closeable partsUnderWay = this::awaitSent) {
      if (part != null) {
        part.discard();
      }
    } catch (IOException | RuntimeException failure) {
      LoggerFactory.getLogger(UploadStream.class).warn("Could not end an upload of a failed task: {}", failure.toString());
    }
  }
}
