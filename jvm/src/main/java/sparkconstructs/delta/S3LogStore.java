package sparkconstructs.delta;

import io.delta.storage.S3SingleDriverLogStore;
import java.io.BufferedOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.util.Iterator;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.s3a.S3AFileSystem;
import sparkconstructs.s3.ConditionalWrites;

/** Delta's LogStore for S3, with each commit a conditional write, so that of two drivers only one gets a version. */
public class S3LogStore extends S3SingleDriverLogStore {
  static final String SINGLE_WRITER = "sparkconstructs.delta.single-writer";
  /** Whether each bucket honours conditional writes. */
  private static final Map<URI, Boolean> HONOURED = new ConcurrentHashMap<>();

  /** Delta looks for this very constructor. */
  public S3LogStore(Configuration conf) {
    super(conf);
  }

  @Override
  public void write(Path file, Iterator<String> lines, Boolean overwrite, Configuration conf) throws IOException {
    FileSystem fs = file.getFileSystem(conf);
    if (!overwrite && honoursConditionalWrites(fs, file.getParent())) {
      create(new ConditionalWrites((S3AFileSystem) fs), file, lines);
    } else if (overwrite || conf.getBoolean(SINGLE_WRITER, false)) {
      super.write(file, lines, overwrite, conf);
    } else {
      throw new IOException("Cannot commit " + file + ": the store does not honour If-None-Match, so two drivers could both write this "
          + "version, and one commit would be lost. If only one driver at a time writes each table, say so with "
          + "Catalog.delta({ singleWriter: true }). Else name a LogStore that locks, in spark.delta.logStore.s3a.impl.");
    }
  }

  private static boolean honoursConditionalWrites(FileSystem fs, Path folder) throws IOException {
    if (!HONOURED.containsKey(fs.getUri())) {
      HONOURED.put(fs.getUri(), fs instanceof S3AFileSystem && new ConditionalWrites((S3AFileSystem) fs).areHonoured(folder));
    }
    return HONOURED.get(fs.getUri());
  }

  private static void create(ConditionalWrites store, Path file, Iterator<String> lines) throws IOException {
    File content = Files.createTempFile("delta-commit", null).toFile();
    try {
      try (OutputStream out = new BufferedOutputStream(Files.newOutputStream(content.toPath()))) {
        while (lines.hasNext()) {
          out.write((lines.next() + "\n").getBytes(StandardCharsets.UTF_8));
        }
      }
      if (!store.create(file, content)) {
        // At this exception Delta checks for conflicts, and tries the next version.
        throw new FileAlreadyExistsException(file.toString());
      }
    } finally {
      Files.delete(content.toPath());
    }
  }
}
