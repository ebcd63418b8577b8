package sparkconstructs.upload;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.net.URI;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FSDataOutputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.permission.FsPermission;
import org.apache.hadoop.util.Progressable;

/**
 * Where a task's format writes its files, since a format takes a path and no stream. Hadoop finds this class as a service,
 * so it needs no setting that an executor's conf could lack.
 */
public class UploadFileSystem extends FileSystem {
  static final String SCHEME = "pending-upload";
  private static final URI ROOT = URI.create(SCHEME + ":///");

  private static IOException refusal(String verb, Path path) {
    return new IOException("The format tried to " + verb + " " + path.getName() + ", which on S3 is an unfinished upload until the job "
        + "commits. Give this job committer: Committer.file().");
  }

  @Override
  public FSDataOutputStream create(Path path, FsPermission permission, boolean overwrite, int buffer, short replication,
      long blockSize, Progressable progress) throws IOException {
    return new FSDataOutputStream(TaskUploads.of(path).create(path), statistics);
  }

  /** Spark asks for the length of each file that it has written. */
  @Override
  public FileStatus getFileStatus(Path path) throws IOException {
    UploadStream file = TaskUploads.of(path).find(path);
    if (file == null) {
      throw new FileNotFoundException(path.toString());
    }
    return new FileStatus(file.length(), false, 1, getDefaultBlockSize(path), 0, path);
  }

  @Override
  public boolean mkdirs(Path path, FsPermission permission) {
    return true;
  }

  @Override
  public boolean delete(Path path, boolean recursive) throws IOException {
    if (exists(path)) {
      throw refusal("delete", path);
    }
    return false;
  }

  @Override
  public FileStatus[] listStatus(Path path) throws IOException {
    throw refusal("list", path);
  }

  @Override
  public FSDataOutputStream append(Path path, int buffer, Progressable progress) throws IOException {
    throw refusal("append to", path);
  }

  @Override
  public FSDataInputStream open(Path path, int buffer) throws IOException {
    throw refusal("read", path);
  }

  @Override
  public boolean rename(Path from, Path to) throws IOException {
    throw refusal("rename", from);
  }

  @Override
  public String getScheme() {
    return SCHEME;
  }

  @Override
  public URI getUri() {
    return ROOT;
  }

  @Override
  public Path getWorkingDirectory() {
    return new Path(ROOT);
  }

  @Override
  public void setWorkingDirectory(Path folder) {
    throw new UnsupportedOperationException("Its paths are all absolute");
  }
}
