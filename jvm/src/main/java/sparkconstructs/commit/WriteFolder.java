package sparkconstructs.commit;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.mapreduce.OutputCommitter;
import org.apache.hadoop.mapreduce.lib.output.PathOutputCommitter;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The folder that holds one write's unfinished work. Its parent is shared by all writes to the same destination. */
public final class WriteFolder {
  private static final Logger LOG = LoggerFactory.getLogger(WriteFolder.class);
  private static final Object[] LOCKS = Stream.generate(Object::new).limit(1024).toArray();
  private static final String TEMPORARY = "_temporary";
  /** From Hadoop 3.4 the write's id is part of this name, and the folder is no longer shared. */
  private static final String MAGIC = "__magic";

  private WriteFolder() {
  }

  /** Writes to one destination run side by side, but one must not remove the shared folder while another makes its own in it. */
  static Object lockOf(String destination) {
    return LOCKS[Math.floorMod(new Path(destination).toUri().getPath().hashCode(), LOCKS.length)];
  }

  public static Path workPathOf(OutputCommitter committer) {
    try {
      return ((PathOutputCommitter) committer).getWorkPath();
    } catch (IOException error) {
      throw new UncheckedIOException(error);
    }
  }

  static boolean isInSharedMagicFolder(OutputCommitter committer) {
    return childOf(MAGIC, committer) != null;
  }

  private static Path childOf(String shared, OutputCommitter committer) {
    if (!(committer instanceof PathOutputCommitter)) {
      return null;
    }
    Path parent = new Path(((PathOutputCommitter) committer).getOutputPath(), shared);
    for (Path path = workPathOf(committer); path != null; path = path.getParent()) {
      if (parent.equals(path.getParent())) {
        return path;
      }
    }
    return null;
  }

  /** Removes the folder of a committer's write, and the shared one if that was the last in it. */
  public static void removeFolderOf(OutputCommitter committer, Configuration conf) {
    Path own = childOf(isInSharedMagicFolder(committer) ? MAGIC : TEMPORARY, committer);
    if (own == null) {
      return;
    }
    remove(own, conf);
    try {
      FileSystem store = own.getFileSystem(conf);
      if (store.listStatus(own.getParent()).length == 0) {
        store.delete(own.getParent(), false);
      }
    } catch (IOException error) {
      LOG.debug("{} is gone, or in use by another write", own.getParent(), error);
    }
  }

  /** The write's outcome is settled by now, so a folder that will not go away is no reason to fail. */
  static void remove(Path folder, Configuration conf) {
    try {
      folder.getFileSystem(conf).delete(folder, true);
    } catch (IOException error) {
      LOG.warn("Could not remove {}", folder, error);
    }
  }
}
