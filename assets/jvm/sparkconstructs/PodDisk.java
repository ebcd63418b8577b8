package sparkconstructs;

import java.io.File;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/** Keeps rows off a pod's own disk, where the driver never finds them and Spark reports success all the same. */
final class PodDisk {
  private PodDisk() {
  }

  /** For a task, before its first file. Seeing what the driver made is the test, so any kind of shared mount passes. */
  static void requireShared(Path madeByDriver, Object destination, Configuration conf) {
    String scheme = madeByDriver.toUri().getScheme();
    if (!"file".equals(scheme == null ? FileSystem.getDefaultUri(conf).getScheme() : scheme)) {
      return;
    }
    File folder = new File(madeByDriver.toUri().getPath());
    if (!folder.exists()) {
      refresh(folder.getAbsoluteFile().getParentFile());
    }
    if (folder.exists()) {
      return;
    }
    throw new IllegalStateException("Cannot write to " + destination + ": it is on each pod's own disk. This executor "
        + "does not see the folder that the driver set up there, so its rows would be lost. Write to a store, such as "
        + "s3a://bucket/folder, or under the path of a VolumeStorage that the pods may write to.");
  }

  /** An NFS client remembers for a while that a name was missing, until the folder above it is opened. */
  private static void refresh(File folder) {
    if (folder != null) {
      refresh(folder.getParentFile());
      folder.list();
    }
  }
}
