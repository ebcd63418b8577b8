package sparkconstructs.s3;

import java.io.IOException;
import java.net.URI;
import java.nio.file.AccessDeniedException;
import java.util.Map;
import java.util.UUID;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.s3a.S3AFileSystem;
import org.slf4j.LoggerFactory;

/**
 * S3A with the history server's settings, for the event log alone. S3A itself has one identity for each bucket, and a
 * job's data may lie in the same one.
 */
public class EventLogFileSystem extends S3AFileSystem {
  private static final String OPTIONS = "fs.s3a-log.option.";

  /** Hadoop passes the first path that it is asked for, which is the log folder. */
  @Override
  public void initialize(URI folder, Configuration ofJob) throws IOException {
    Configuration ofServer = new Configuration(ofJob);
    for (Map.Entry<String, String> entry : ofJob) {
      if (entry.getKey().startsWith(OPTIONS)) {
        String option = entry.getKey().substring(OPTIONS.length());
        ofServer.set("fs.s3a.bucket." + folder.getAuthority() + "." + option, entry.getValue());
      }
    }
    super.initialize(folder, mayWrite(folder, ofServer) ? ofServer : ofJob);
  }

  /** A history server needs only to read, and may have been given keys that can do no more. */
  private static boolean mayWrite(URI folder, Configuration conf) throws IOException {
    try (S3AFileSystem store = new S3AFileSystem()) {
      store.initialize(folder, conf);
      // The server passes over names that start with a dot.
      Path probe = new Path(new Path(folder), ".write-check-" + UUID.randomUUID());
      store.create(probe, true).close();
      store.delete(probe, false);
      return true;
    } catch (AccessDeniedException refused) {
      LoggerFactory.getLogger(EventLogFileSystem.class)
          .warn("The history server's keys may not write to {}, so the job's own identity writes the log.", folder);
      return false;
    }
  }
}
