package sparkconstructs.s3;

import java.io.File;
import java.io.FileInputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.Collections;
import java.util.UUID;
import org.apache.commons.io.IOUtils;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.s3a.S3AFileSystem;

/** Creates a file on S3 only if there is none, by If-None-Match. */
public final class ConditionalWrites {
  static final int CREATED = 200;
  /** Another conditional write of the key is under way. */
  private static final int CONFLICT = 409;
  private static final int EXISTS = 412;
  private static final int NOT_IMPLEMENTED = 501;
  private static final int ATTEMPTS = 10;

  private final S3AFileSystem fs;
  private final Requests requests;

  public ConditionalWrites(S3AFileSystem fs) {
    this.fs = fs;
    requests = new Requests(fs);
  }

  static boolean answersTheHeader(int status) {
    return status == CONFLICT || status == EXISTS || status == NOT_IMPLEMENTED;
  }

  /** Some stores take the header and overwrite all the same. Only a second write of one file in a folder shows that. */
  public boolean areHonoured(Path folder) throws IOException {
    String key = fs.pathToKey(new Path(folder, ".conditional-write-check-" + UUID.randomUUID()));
    File content = Files.write(Files.createTempFile("check", null), new byte[1]).toFile();
    try {
      return requests.putIfAbsent(key, content) != NOT_IMPLEMENTED && requests.putIfAbsent(key, content) == EXISTS;
    } finally {
      Files.delete(content.toPath());
      requests.delete(Collections.singletonList(key));
    }
  }

  /** False if another writer made the file first. */
  public boolean create(Path file, File content) throws IOException {
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
      if (requests.putIfAbsent(fs.pathToKey(file), content) == CREATED) {
        return true;
      }
      // If the answer to a PUT is lost, its retry is refused by its own first copy.
      try (InputStream stored = fs.open(file); InputStream own = new FileInputStream(content)) {
        return IOUtils.contentEquals(stored, own);
      } catch (FileNotFoundException rivalHasNotFinished) {
        continue;
      }
    }
    throw new IOException("The store refused " + file + " " + ATTEMPTS + " times, though there is no such file");
  }
}
