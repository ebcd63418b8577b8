package sparkconstructs.commit;

import com.fasterxml.jackson.annotation.JsonInclude;
import java.util.List;

/** A file that a task wrote, which appears when the job commits. */
@JsonInclude(JsonInclude.Include.NON_NULL)
public final class NewFile {
  /** Where it is to appear. */
  public String path;
  /** The id of its multipart upload. Null where one of Hadoop's committers holds the file. */
  public String upload;
  /** The handles of that upload's parts, in order. */
  public List<byte[]> parts;

  public static NewFile of(String path, String upload) {
    NewFile file = new NewFile();
    file.path = path;
    file.upload = upload;
    return file;
  }
}
