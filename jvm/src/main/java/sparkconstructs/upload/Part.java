package sparkconstructs.upload;

import java.io.BufferedOutputStream;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.LocalDirAllocator;

/** One part of an upload until it is sent: in memory while it is small, and else where S3A keeps its own buffers. */
final class Part {
  private static final int MOST_IN_MEMORY = 256 * 1024;
  private static final LocalDirAllocator BUFFERS = new LocalDirAllocator("fs.s3a.buffer.dir");

  private final Configuration conf;
  private OutputStream out = new ByteArrayOutputStream();
  private File file;
  private long size;

  Part(Configuration conf) {
    this.conf = conf;
  }

  long size() {
    return size;
  }

  boolean isOnDisk() {
    return file != null;
  }

  void write(byte[] bytes, int offset, int length) throws IOException {
    if (file == null && size + length > MOST_IN_MEMORY) {
      ByteArrayOutputStream soFar = (ByteArrayOutputStream) out;
      file = BUFFERS.createTmpFileForWrite("upload-", LocalDirAllocator.SIZE_UNKNOWN, conf);
      out = new BufferedOutputStream(new FileOutputStream(file), 64 * 1024);
      soFar.writeTo(out);
    }
    out.write(bytes, offset, length);
    size += length;
  }

  /** Ends the writing. To send a request again, the AWS SDK goes back to a mark, however far that is. */
  InputStream open() throws IOException {
    out.close();
    if (file == null) {
      return new ByteArrayInputStream(((ByteArrayOutputStream) out).toByteArray());
    }
    FileInputStream content = new FileInputStream(file);
    return new FilterInputStream(content) {
      private long mark;

      @Override
      public boolean markSupported() {
        return true;
      }

      @Override
      public void mark(int limit) {
        try {
          mark = content.getChannel().position();
        } catch (IOException error) {
          throw new UncheckedIOException(error);
        }
      }

      @Override
      public void reset() throws IOException {
        content.getChannel().position(mark);
      }
    };
  }

  void discard() throws IOException {
    try {
      out.close();
    } finally {
      if (file != null) {
        Files.deleteIfExists(file.toPath());
      }
    }
  }
}
