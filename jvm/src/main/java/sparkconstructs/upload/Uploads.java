package sparkconstructs.upload;

import static org.apache.hadoop.util.functional.FutureIO.awaitFuture;

import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.util.HashMap;
import java.util.Map;
import org.apache.hadoop.fs.BBPartHandle;
import org.apache.hadoop.fs.BBUploadHandle;
import org.apache.hadoop.fs.MultipartUploader;
import org.apache.hadoop.fs.PartHandle;
import org.apache.hadoop.fs.UploadHandle;
import org.slf4j.LoggerFactory;
import sparkconstructs.commit.NewFile;
import sparkconstructs.commit.Store;

/** Multipart uploads by Hadoop's own API, so that credentials, encryption and retries are S3A's. */
public final class Uploads {
  private final Store store;
  private final MultipartUploader uploader;

  public Uploads(Store store) throws IOException {
    this.store = store;
    uploader = store.fs.createMultipartUploader(store.pathOf("/")).build();
  }

  private static UploadHandle handleOf(NewFile file) {
    return BBUploadHandle.from(ByteBuffer.wrap(file.upload.getBytes(StandardCharsets.UTF_8)));
  }

  NewFile start(String path) throws IOException {
    return NewFile.of(path, new String(awaitFuture(uploader.startUpload(store.pathOf(path))).toByteArray(), StandardCharsets.UTF_8));
  }

  /** Gives the part's handle. The first part has the number 1. */
  byte[] send(NewFile file, int number, boolean isLast, Part part) throws IOException {
    try (InputStream content = part.open()) {
      return awaitFuture(uploader.putPart(handleOf(file), number, isLast, store.pathOf(file.path), content, part.size())).toByteArray();
    }
  }

  /** Makes the file appear. */
  void complete(NewFile file) throws IOException {
    Map<Integer, PartHandle> parts = new HashMap<>();
    for (byte[] handle : file.parts) {
      parts.put(parts.size() + 1, BBPartHandle.from(ByteBuffer.wrap(handle)));
    }
    try {
      awaitFuture(uploader.complete(handleOf(file), store.pathOf(file.path), parts));
    } catch (FileNotFoundException noSuchUpload) {
      // If the answer to the request is lost, its retry finds the upload completed.
      if (!store.fs.exists(store.pathOf(file.path))) {
        throw new IOException("The upload of " + store.pathOf(file.path) + " was aborted before the commit, by a lifecycle rule or by "
            + "another job's committer. This write changed nothing.", noSuchUpload);
      }
    }
  }

  /** An upload that is gone already is no failure. Nor is an identity that may not abort, or no write could repair a table. */
  public void abort(NewFile file) throws IOException {
    try {
      awaitFuture(uploader.abort(handleOf(file), store.pathOf(file.path)));
    } catch (FileNotFoundException | AccessDeniedException notAborted) {
      LoggerFactory.getLogger(Uploads.class).debug("The upload of {} was not aborted", file.path, notAborted);
    }
  }
}
