package sparkconstructs.s3;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.stream.Collectors;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.LocatedFileStatus;
import org.apache.hadoop.fs.RemoteIterator;
import org.apache.hadoop.fs.s3a.S3AFileSystem;
import org.slf4j.LoggerFactory;
import sparkconstructs.commit.NewFile;
import sparkconstructs.commit.Store;
import sparkconstructs.upload.Uploads;

/** A bucket, on which a file system's own calls would cost several requests for each file. */
final class S3Store extends Store {
  private final Requests requests;

  S3Store(S3AFileSystem fs, Configuration conf) {
    super(fs, conf);
    requests = new Requests(fs);
  }

  private static String keyOf(String name) {
    return name.substring(1);
  }

  private static String prefixOf(String folder) {
    return folder.equals("/") ? "" : keyOf(folder) + "/";
  }

  @Override
  protected List<FileStatus> startingWith(String folder, String prefix) throws IOException {
    // A directory bucket lists whole folders only.
    if (fs.getConf().getInt("fs.s3a.list.version", 2) == 1 || fs.getUri().getAuthority().endsWith("--x-s3")) {
      return super.startingWith(folder, prefix);
    }
    List<FileStatus> files = new ArrayList<>();
    requests.timesOfKeys(prefixOf(folder) + prefix)
        .forEach((key, time) -> files.add(new FileStatus(0, false, 1, 0, time, pathOf("/" + key))));
    return files;
  }

  @Override
  protected List<FileStatus> filesUnder(String folder) throws IOException {
    List<FileStatus> files = new ArrayList<>();
    RemoteIterator<LocatedFileStatus> listing;
    try {
      listing = fs.listFiles(pathOf(folder), true);
    } catch (FileNotFoundException absent) {
      return files;
    }
    while (listing.hasNext()) {
      FileStatus file = listing.next();
      files.add(new FileStatus(file.getLen(), false, 1, 0, file.getModificationTime(), file.getPath()));
    }
    return files;
  }

  @Override
  protected void delete(Collection<String> files) throws IOException {
    forEach(pagesOf(files.stream().map(S3Store::keyOf).collect(Collectors.toList())), requests::delete);
  }

  /** A folder is at most an empty object whose key ends in a slash, and deleting that leaves what is under it. */
  @Override
  protected void deleteIfEmpty(List<String> folders) {
    try {
      for (List<String> page : pagesOf(folders.stream().map(S3Store::prefixOf).collect(Collectors.toList()))) {
        requests.delete(page);
      }
    } catch (IOException inUse) {
      LoggerFactory.getLogger(S3Store.class).debug("Some of {} stay", folders, inUse);
    }
  }

  private List<List<String>> pagesOf(List<String> keys) {
    int size = fs.getConf().getInt("fs.s3a.bulk.delete.page.size", 250);
    List<List<String>> pages = new ArrayList<>();
    for (int start = 0; start < keys.size(); start += size) {
      pages.add(keys.subList(start, Math.min(keys.size(), start + size)));
    }
    return pages;
  }

  @Override
  protected void abortUploadsOf(String writeId, String folder) throws IOException {
    // Spark puts the write's id in each file's name.
    List<NewFile> own = requests.uploadsUnder(prefixOf(folder)).stream().filter(file -> file.path.contains(writeId))
        .collect(Collectors.toList());
    if (!own.isEmpty()) {
      forEach(own, new Uploads(this)::abort);
    }
  }
}
