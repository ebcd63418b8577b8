package sparkconstructs.commit;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.apache.spark.internal.io.FileCommitProtocol.TaskCommitMessage;

/**
 * What a task tells the driver. It travels as bytes, since Kryo may refuse a class of ours, and compressed, since the
 * reports of all tasks count towards `spark.driver.maxResultSize`.
 */
public final class TaskReport {
  private static final ObjectMapper JSON = new ObjectMapper();

  public List<NewFile> files = new ArrayList<>();
  /** The folders that Spark asked for files in, which a dynamic overwrite replaces. */
  public Set<String> folders = new HashSet<>();
  /** From where to where the driver must rename the files that no committer holds. */
  public Map<String, String> renames = new HashMap<>();

  TaskCommitMessage toMessage() throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    JSON.writeValue(new GZIPOutputStream(bytes), this);
    return new TaskCommitMessage(bytes.toByteArray());
  }

  /** The reports in some messages, as one. */
  public static TaskReport sum(Iterable<TaskCommitMessage> messages) throws IOException {
    TaskReport all = new TaskReport();
    for (TaskCommitMessage message : messages) {
      TaskReport one = JSON.readValue(new GZIPInputStream(new ByteArrayInputStream((byte[]) message.obj())), TaskReport.class);
      all.files.addAll(one.files);
      all.folders.addAll(one.folders);
      all.renames.putAll(one.renames);
    }
    return all;
  }
}
