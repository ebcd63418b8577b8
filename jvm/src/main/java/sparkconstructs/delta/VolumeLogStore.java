package sparkconstructs.delta;

import io.delta.storage.HDFSLogStore;
import java.io.IOException;
import java.util.Iterator;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.Path;
import sparkconstructs.PodDisk;

/** Delta's LogStore for local paths, which also refuses a pod's own disk. */
public class VolumeLogStore extends HDFSLogStore {
  /** Delta looks for this very constructor. */
  public VolumeLogStore(Configuration conf) {
    super(conf);
  }

  @Override
  public void write(Path file, Iterator<String> lines, Boolean overwrite, Configuration conf) throws IOException {
    PodDisk.requireLasting(file.getParent().getParent(), "the Delta table", conf);
    super.write(file, lines, overwrite, conf);
  }
}
