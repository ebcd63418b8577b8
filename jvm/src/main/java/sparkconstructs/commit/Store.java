package sparkconstructs.commit;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.util.functional.ConsumerRaisingIOE;
import org.slf4j.LoggerFactory;
import sparkconstructs.Parallel;
import sparkconstructs.S3Support;

/**
 * What a commit asks of one file system. A file is named by its absolute path with no scheme, since Spark and Hadoop
 * spell one URI in several ways.
 */
public class Store {
  public final FileSystem fs;
  protected final Configuration conf;

  protected Store(FileSystem fs, Configuration conf) {
    this.fs = fs;
    this.conf = conf;
  }

  /** The store that holds a path. */
  public static Store of(Path path, Configuration conf) throws IOException {
    FileSystem fs = path.getFileSystem(conf);
    return S3Support.INSTANCE != null && S3Support.isS3(fs) ? S3Support.INSTANCE.storeOf(fs, conf) : new Store(fs, conf);
  }

  /** Refuses a path of another file system. */
  public String nameOf(Path path) {
    return fs.makeQualified(path).toUri().getPath();
  }

  public Path pathOf(String name) {
    return new Path(fs.getUri().getScheme(), fs.getUri().getAuthority(), name);
  }

  /** Runs an action for each item, on the committer's number of threads. */
  public <T> void forEach(Collection<T> items, ConsumerRaisingIOE<T> action) throws IOException {
    // Hadoop takes 0 as no pool, and a number below it as threads for each core.
    int asked = conf.getInt("fs.s3a.committer.threads", 8);
    Parallel.forEach(items, asked < 0 ? -asked * Runtime.getRuntime().availableProcessors() : Math.max(1, asked), action);
  }

  /** The files directly in a folder whose names start with a prefix. */
  protected List<FileStatus> startingWith(String folder, String prefix) throws IOException {
    return childrenOf(pathOf(folder)).stream().filter(child -> child.getPath().getName().startsWith(prefix)).collect(Collectors.toList());
  }

  /** The files in a folder, at any depth. A folder that does not exist has none. */
  protected List<FileStatus> filesUnder(String folder) throws IOException {
    List<FileStatus> files = new ArrayList<>();
    for (FileStatus child : childrenOf(pathOf(folder))) {
      files.addAll(child.isDirectory() ? filesUnder(nameOf(child.getPath())) : Collections.singleton(child));
    }
    return files;
  }

  private List<FileStatus> childrenOf(Path folder) throws IOException {
    try {
      return Arrays.asList(fs.listStatus(folder));
    } catch (FileNotFoundException absent) {
      return Collections.emptyList();
    }
  }

  /** Those of some files that do not exist. */
  Set<String> missingAmong(Collection<String> files) throws IOException {
    Set<String> missing = ConcurrentHashMap.newKeySet();
    forEach(files, file -> {
      if (!fs.exists(pathOf(file))) {
        missing.add(file);
      }
    });
    return missing;
  }

  void put(String file, byte[] content) throws IOException {
    try (OutputStream out = fs.create(pathOf(file), true)) {
      out.write(content);
    }
  }

  /** A file that is gone already is no failure. */
  protected void delete(Collection<String> files) throws IOException {
    forEach(files, file -> {
      if (!fs.delete(pathOf(file), false) && fs.exists(pathOf(file))) {
        throw new IOException("Could not delete " + pathOf(file));
      }
    });
  }

  /** Deletes those of some folders that are empty, in the given order. */
  protected void deleteIfEmpty(List<String> folders) throws IOException {
    for (String folder : folders) {
      try {
        fs.delete(pathOf(folder), false);
      } catch (IOException inUse) {
        LoggerFactory.getLogger(Store.class).debug("{} stays", folder, inUse);
      }
    }
  }

  /** Aborts the multipart uploads under a folder that have a write's id in their name, such as those of a lost executor. */
  protected void abortUploadsOf(String writeId, String folder) throws IOException {
    // Only S3 has them.
  }
}
