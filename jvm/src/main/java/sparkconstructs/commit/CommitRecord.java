package sparkconstructs.commit;

import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * All that another driver needs to finish or to undo a commit. It lies in the table's folder from before the first change
 * until after the last. Its paths are relative there, so that the repair of a copy of the table leaves the original alone.
 * The JSON is a stored format: a later release must read it.
 */
final class CommitRecord {
  static final String SUFFIX = ".json";
  private static final ObjectMapper JSON = new ObjectMapper();

  public List<NewFile> newFiles = new ArrayList<>();
  public List<String> oldFiles = new ArrayList<>();
  /** The path of `_SUCCESS`. Null if the write makes none. */
  public String marker;
  public String markerText;
  /** The commit deletes an earlier `_SUCCESS` first, which a rollback brings back. */
  public boolean removesMarker;

  private CommitRecord withPaths(UnaryOperator<String> change) {
    CommitRecord copy = new CommitRecord();
    newFiles.forEach(file -> copy.newFiles.add(NewFile.of(change.apply(file.path), file.upload)));
    oldFiles.forEach(file -> copy.oldFiles.add(change.apply(file)));
    copy.marker = marker == null ? null : change.apply(marker);
    copy.markerText = markerText;
    copy.removesMarker = removesMarker;
    return copy;
  }

  void save(Store store, String file) throws IOException {
    store.put(file, JSON.writeValueAsBytes(withPaths(path -> Names.relative(path, Names.parentOf(file)))));
  }

  /** One that is gone, or that was cut short, stands for a commit that has nothing left to change. */
  static CommitRecord load(Store store, String file) throws IOException {
    JsonNode json;
    try (InputStream in = store.fs.open(store.pathOf(file))) {
      json = JSON.readTree(in);
    } catch (FileNotFoundException | JsonParseException goneOrCutShort) {
      return new CommitRecord();
    }
    if (json.isMissingNode()) {
      return new CommitRecord();
    }
    return JSON.treeToValue(json, CommitRecord.class).withPaths(path -> Names.absolute(path, Names.parentOf(file)));
  }
}
