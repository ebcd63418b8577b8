package sparkconstructs;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Paths;
import java.util.List;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;

/** Keeps rows and checkpoints off a pod's own disk, where they are lost while Spark reports success. */
public final class PodDisk {
  private PodDisk() {
  }

  private static boolean isLocal(Path path, Configuration conf) {
    String scheme = path.toUri().getScheme();
    return "file".equals(scheme == null ? FileSystem.getDefaultUri(conf).getScheme() : scheme);
  }

  /** For what must outlive the pod that writes it. */
  public static void requireLasting(Path folder, String what, Configuration conf) throws IOException {
    if (!isLocal(folder, conf)) {
      return;
    }
    String path = new File(folder.toUri().getPath()).getCanonicalPath();
    if (endsWithPod(path, Files.readAllLines(Paths.get("/proc/self/mountinfo")), System.getenv("SPARK_LOCAL_DIRS"))) {
      throw new IOException("Cannot keep " + what + " in " + folder + ": it is on each pod's own disk, and would be lost with the pod. "
          + "Use a store, such as s3a://bucket/folder, or a folder under the path of a VolumeStorage.");
    }
  }

  /** Whether a path is on the container's root, an emptyDir, or one of Spark's scratch volumes. */
  static boolean endsWithPod(String path, List<String> mountInfo, String scratchFolders) {
    boolean onPod = true;
    int deepest = 0;
    for (String line : mountInfo) {
      String[] fields = line.split(" ");
      String mountPoint = fields[4].replace("\\040", " ");
      if (isWithin(path, mountPoint) && mountPoint.length() >= deepest) {
        deepest = mountPoint.length();
        onPod = mountPoint.equals("/") || fields[3].contains("/kubernetes.io~empty-dir/") || line.contains(" - tmpfs ");
      }
    }
    return onPod || scratchFolders != null && Stream.of(scratchFolders.split(",")).anyMatch(scratch -> isWithin(path, scratch));
  }

  private static boolean isWithin(String path, String folder) {
    return Paths.get(path).startsWith(folder);
  }

  /** For a task, before its first file. Seeing what the driver made is the test, so any kind of shared mount passes. */
  public static void requireShared(Path madeByDriver, Object destination, Configuration conf) {
    if (!isLocal(madeByDriver, conf)) {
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
