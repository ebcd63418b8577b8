package sparkconstructs.s3;

import java.io.File;
import java.io.IOException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.hadoop.fs.s3a.Invoker;
import org.apache.hadoop.fs.s3a.S3AFileSystem;
import org.apache.hadoop.fs.s3a.S3ARetryPolicy;
import org.apache.hadoop.fs.s3a.impl.PutObjectOptions;
import software.amazon.awssdk.core.sync.RequestBody;
import software.amazon.awssdk.services.s3.S3Client;
import software.amazon.awssdk.services.s3.model.ListObjectsV2Request;
import software.amazon.awssdk.services.s3.model.ObjectIdentifier;
import software.amazon.awssdk.services.s3.model.PutObjectRequest;
import software.amazon.awssdk.services.s3.model.S3Exception;
import sparkconstructs.commit.NewFile;

/**
 * The requests for which S3A has no call on every Hadoop release, made with its client, settings and retries. This is for
 * the AWS SDK 2. On Hadoop before 3.4, compile.sh puts src/sdk1/Requests.java in its place.
 */
final class Requests {
  private final S3AFileSystem fs;

  Requests(S3AFileSystem fs) {
    this.fs = fs;
  }

  private S3Client client() throws IOException {
    return fs.getS3AInternals().getAmazonS3Client("spark-constructs commits");
  }

  private Invoker retries() {
    return new Invoker(new S3ARetryPolicy(fs.getConf()), Invoker.LOG_EVENT);
  }

  /** When each key with a prefix was written. */
  Map<String, Long> timesOfKeys(String prefix) throws IOException {
    ListObjectsV2Request request = fs.getRequestFactory().newListObjectsV2RequestBuilder(prefix, "/", 1000).build();
    return retries().retry("list", prefix, true, () -> {
      Map<String, Long> times = new HashMap<>();
      client().listObjectsV2Paginator(request).contents().forEach(file -> times.put(file.key(), file.lastModified().toEpochMilli()));
      return times;
    });
  }

  void delete(List<String> keys) throws IOException {
    List<ObjectIdentifier> objects = keys.stream().map(key -> ObjectIdentifier.builder().key(key).build()).collect(Collectors.toList());
    retries().retry("delete", keys.get(0), true, () -> fs.removeKeys(objects, false));
  }

  /** The first page of them. */
  List<NewFile> uploadsUnder(String prefix) throws IOException {
    return fs.listMultipartUploads(prefix).stream().map(upload -> NewFile.of("/" + upload.key(), upload.uploadId()))
        .collect(Collectors.toList());
  }

  /** Sends a PUT with If-None-Match. It gives 200, or the status of an answer to that header. */
  int putIfAbsent(String key, File content) throws IOException {
    PutObjectRequest request = fs.getRequestFactory()
        .newPutObjectRequestBuilder(key, PutObjectOptions.defaultOptions(), content.length(), false)
        .overrideConfiguration(override -> override.putHeader("If-None-Match", "*")).build();
    return retries().retry("put", key, true, () -> {
      try {
        client().putObject(request, RequestBody.fromFile(content));
        return ConditionalWrites.CREATED;
      } catch (S3Exception answer) {
        if (ConditionalWrites.answersTheHeader(answer.statusCode())) {
          return answer.statusCode();
        }
        throw answer;
      }
    });
  }
}
