package sparkconstructs.mock;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.net.URLDecoder;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.UUID;
import java.util.regex.Pattern;
import org.apache.commons.codec.digest.DigestUtils;

/** One bucket in memory, which answers the requests that S3A makes as S3 does. */
public final class Bucket {
  /** A request, with its body decoded. */
  public record Request(String method, String key, Map<String, String> query, Map<String, String> headers, byte[] body) {
    @Override
    public String toString() {
      return method + " " + key + " " + query;
    }
  }

  /** A response. */
  record Answer(int status, Map<String, String> headers, byte[] body) {
    static Answer xml(String element, Object content) {
      return new Answer(200, Map.of(), tag(element, content).getBytes(UTF_8));
    }

    static Answer error(int status, String code) {
      return new Answer(status, Map.of(), tag("Error", tag("Code", code) + tag("Message", code)).getBytes(UTF_8));
    }
  }

  /** An object. S3 keeps its time in whole seconds. */
  private record Stored(byte[] content, Instant time) {
    String etag() {
      return '"' + DigestUtils.md5Hex(content) + '"';
    }
  }

  /** A multipart upload. */
  private record Upload(String key, Map<Integer, byte[]> parts) {
  }

  private static final Answer NO_CONTENT = new Answer(204, Map.of(), new byte[0]);

  private final TreeMap<String, Stored> objects = new TreeMap<>();
  private final Map<String, Upload> uploads = new HashMap<>();
  private Duration skew = Duration.ZERO;

  /** Makes all that is stored older, by the store's clock. */
  public synchronized void advanceClock(Duration time) {
    skew = skew.plus(time);
  }

  public synchronized List<String> keys(String prefix) {
    return objects.keySet().stream().filter(key -> key.startsWith(prefix)).toList();
  }

  public synchronized byte[] content(String key) {
    return objects.get(key).content;
  }

  public synchronized void put(String key, byte[] content) {
    objects.put(key, new Stored(content, Instant.now().plus(skew).truncatedTo(ChronoUnit.SECONDS)));
  }

  public synchronized void delete(String key) {
    objects.remove(key);
  }

  /** The keys of the incomplete uploads. */
  public synchronized List<String> uploads(String prefix) {
    return uploads.values().stream().map(Upload::key).filter(key -> key.startsWith(prefix)).toList();
  }

  /** As a lifecycle rule does. */
  public synchronized void abortUploads(String prefix) {
    uploads.values().removeIf(upload -> upload.key.startsWith(prefix));
  }

  private static String tag(String name, Object content) {
    return "<" + name + ">" + content + "</" + name + ">";
  }

  synchronized Answer answer(Request request) {
    if (request.query.containsKey("uploadId")) {
      return onUpload(request);
    }
    if (request.key.isEmpty()) {
      return onBucket(request);
    }
    return switch (request.method) {
      case "POST" -> startUpload(request.key);
      case "PUT" -> write(request);
      case "DELETE" -> {
        objects.remove(request.key);
        yield NO_CONTENT;
      }
      default -> read(request);
    };
  }

  private Answer onBucket(Request request) {
    String prefix = request.query.getOrDefault("prefix", "");
    if (request.query.containsKey("delete")) {
      Pattern.compile("<Key>(.*?)</Key>").matcher(new String(request.body, UTF_8)).results().forEach(key -> objects.remove(key.group(1)));
      return Answer.xml("DeleteResult", "");
    }
    StringBuilder items = new StringBuilder(tag("IsTruncated", false));
    if (request.query.containsKey("uploads")) {
      uploads.forEach((id, upload) -> {
        if (upload.key.startsWith(prefix)) {
          items.append(tag("Upload", tag("Key", upload.key) + tag("UploadId", id) + tag("Initiated", Instant.now())));
        }
      });
      return Answer.xml("ListMultipartUploadsResult", items);
    }
    TreeSet<String> folders = new TreeSet<>();
    objects.subMap(prefix, prefix + Character.MAX_VALUE).forEach((key, stored) -> {
      int slash = request.query.getOrDefault("delimiter", "").isEmpty() ? -1 : key.indexOf('/', prefix.length());
      if (slash >= 0) {
        folders.add(key.substring(0, slash + 1));
      } else {
        items.append(tag("Contents",
            tag("Key", key) + tag("Size", stored.content.length) + tag("LastModified", stored.time) + tag("ETag", stored.etag())));
      }
    });
    folders.forEach(folder -> items.append(tag("CommonPrefixes", tag("Prefix", folder))));
    return Answer.xml("ListBucketResult", items);
  }

  private Answer read(Request request) {
    Stored stored = objects.get(request.key);
    if (stored == null) {
      return Answer.error(404, "NoSuchKey");
    }
    Map<String, String> headers =
        Map.of("ETag", stored.etag(), "Last-Modified", DateTimeFormatter.RFC_1123_DATE_TIME.format(stored.time.atOffset(ZoneOffset.UTC)));
    if (!request.headers.containsKey("range")) {
      return new Answer(200, headers, stored.content);
    }
    String[] range = request.headers.get("range").split("[=-]");
    int end = Math.min(stored.content.length, Integer.parseInt(range[2]) + 1);
    return new Answer(206, headers, Arrays.copyOfRange(stored.content, Integer.parseInt(range[1]), end));
  }

  private Answer write(Request request) {
    if (request.headers.containsKey("if-none-match") && objects.containsKey(request.key)) {
      return Answer.error(412, "PreconditionFailed");
    }
    String source = request.headers.get("x-amz-copy-source");
    if (source == null) {
      put(request.key, request.body);
      return new Answer(200, Map.of("ETag", objects.get(request.key).etag()), new byte[0]);
    }
    Stored original = objects.get(URLDecoder.decode(source, UTF_8).replaceFirst("^/?[^/]+/", ""));
    if (original == null) {
      return Answer.error(404, "NoSuchKey");
    }
    put(request.key, original.content);
    return Answer.xml("CopyObjectResult", tag("ETag", original.etag()));
  }

  private Answer startUpload(String key) {
    String id = UUID.randomUUID().toString();
    uploads.put(id, new Upload(key, new TreeMap<>()));
    return Answer.xml("InitiateMultipartUploadResult", tag("Key", key) + tag("UploadId", id));
  }

  private Answer onUpload(Request request) {
    Upload upload = uploads.get(request.query.get("uploadId"));
    if (upload == null) {
      return Answer.error(404, "NoSuchUpload");
    }
    if (request.method.equals("PUT")) {
      upload.parts.put(Integer.parseInt(request.query.get("partNumber")), request.body);
      return new Answer(200, Map.of("ETag", new Stored(request.body, null).etag()), new byte[0]);
    }
    uploads.remove(request.query.get("uploadId"));
    if (request.method.equals("DELETE")) {
      return NO_CONTENT;
    }
    ByteArrayOutputStream content = new ByteArrayOutputStream();
    upload.parts.values().forEach(content::writeBytes);
    put(upload.key, content.toByteArray());
    return Answer.xml("CompleteMultipartUploadResult", tag("Key", upload.key) + tag("ETag", objects.get(upload.key).etag()));
  }
}
