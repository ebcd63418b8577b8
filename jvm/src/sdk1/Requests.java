package sparkconstructs.s3;

import com.amazonaws.services.s3.AmazonS3;
import com.amazonaws.services.s3.iterable.S3Objects;
import com.amazonaws.services.s3.model.AmazonS3Exception;
import com.amazonaws.services.s3.model.DeleteObjectsRequest.KeyVersion;
import com.amazonaws.services.s3.model.PutObjectRequest;
import java.io.File;
import java.io.IOException;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.stream.Collectors;
import org.apache.hadoop.fs.s3a.Invoker;
import org.apache.hadoop.fs.s3a.S3AFileSystem;
import org.apache.hadoop.fs.s3a.S3ARetryPolicy;
import sparkconstructs.commit.NewFile;

/** The class of this name in src/main, for the AWS SDK 1. */
final class Requests {
  /** S3A logs a warning each time that it hands out its client. */
  private static final Map<S3AFileSystem, AmazonS3> CLIENTS = Collections.synchronizedMap(new WeakHashMap<>());

  private final S3AFileSystem fs;

  Requests(S3AFileSystem fs) {
    this.fs = fs;
  }

  private AmazonS3 client() {
    return CLIENTS.computeIfAbsent(fs, store -> store.getAmazonS3ClientForTesting("spark-constructs commits"));
  }

  private Invoker retries() {
    return new Invoker(new S3ARetryPolicy(fs.getConf()), Invoker.LOG_EVENT);
  }

  Map<String, Long> timesOfKeys(String prefix) throws IOException {
    return retries().retry("list", prefix, true, () -> {
      Map<String, Long> times = new HashMap<>();
      S3Objects.withPrefix(client(), fs.getBucket(), prefix).forEach(file -> times.put(file.getKey(), file.getLastModified().getTime()));
      return times;
    });
  }

  void delete(List<String> keys) throws IOException {
    List<KeyVersion> objects = keys.stream().map(KeyVersion::new).collect(Collectors.toList());
    retries().retry("delete", keys.get(0), true, () -> fs.removeKeys(objects, false, null));
  }

  List<NewFile> uploadsUnder(String prefix) throws IOException {
    return fs.listMultipartUploads(prefix).stream().map(upload -> NewFile.of("/" + upload.getKey(), upload.getUploadId()))
        .collect(Collectors.toList());
  }

  int putIfAbsent(String key, File content) throws IOException {
    PutObjectRequest request = fs.getWriteOperationHelper().createPutObjectRequest(key, content);
    request.putCustomRequestHeader("If-None-Match", "*");
    return retries().retry("put", key, true, () -> {
      try {
        client().putObject(request);
        return ConditionalWrites.CREATED;
      } catch (AmazonS3Exception answer) {
        if (ConditionalWrites.answersTheHeader(answer.getStatusCode())) {
          return answer.getStatusCode();
        }
        throw answer;
      }
    });
  }
}
