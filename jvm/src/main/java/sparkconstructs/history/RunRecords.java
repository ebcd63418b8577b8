package sparkconstructs.history;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.LocatedFileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RemoteIterator;
import org.apache.spark.SparkConf;

/** The records of runs in a history server's folder. */
final class RunRecords {
  private final SparkConf conf;
  private final FileSystem store;
  private final Path folder;

  RunRecords(SparkConf conf, Configuration hadoop) throws IOException {
    this.conf = conf;
    folder = new Path(conf.get("spark.history.fs.logDirectory"), RunRecord.FOLDER);
    store = folder.getFileSystem(hadoop);
  }

  /** Those of a namespace or a job, or for "." all. */
  List<FileStatus> under(String path) throws IOException {
    List<FileStatus> files = new ArrayList<>();
    try {
      for (RemoteIterator<LocatedFileStatus> found = store.listFiles(new Path(folder, path), true); found.hasNext();) {
        files.add(found.next());
      }
      return files;
    } catch (FileNotFoundException none) {
      return files;
    }
  }

  InputStream open(String path) throws IOException {
    return store.open(new Path(folder, path));
  }

  /** Deletes records by the settings with which Spark deletes event logs. */
  void clean(long now) throws IOException {
    if (!conf.getBoolean("spark.history.fs.cleaner.enabled", false)) {
      return;
    }
    long oldest = now - 1000 * conf.getTimeAsSeconds("spark.history.fs.cleaner.maxAge", "7d");
    int most = conf.getInt("spark.history.fs.cleaner.maxNum", Integer.MAX_VALUE);
    List<FileStatus> files = under(".");
    files.sort(Comparator.comparingLong(FileStatus::getModificationTime).reversed());
    for (int index = 0; index < files.size(); index++) {
      if (index >= most || files.get(index).getModificationTime() < oldest) {
        store.delete(files.get(index).getPath(), false);
      }
    }
  }
}
