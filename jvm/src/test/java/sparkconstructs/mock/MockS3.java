package sparkconstructs.mock;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URLDecoder;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.function.Function;
import sparkconstructs.mock.Bucket.Answer;
import sparkconstructs.mock.Bucket.Request;

/** An S3 endpoint on loopback, whose requests a test can watch, hold up and fail. */
public final class MockS3 {
  /** What becomes of a request. A failure is a 403, which S3A does not retry. */
  public enum Fate { SERVED, REFUSED, SERVED_BUT_ANSWER_LOST }

  private final Map<String, Bucket> buckets = new ConcurrentHashMap<>();
  private final HttpServer server;
  private volatile Function<Request, Fate> fates = request -> Fate.SERVED;

  MockS3() {
    try {
      server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    } catch (IOException noPort) {
      throw new UncheckedIOException(noPort);
    }
    server.createContext("/", this::serve);
    server.setExecutor(Executors.newCachedThreadPool());
    server.start();
  }

  String endpoint() {
    return "http://127.0.0.1:" + server.getAddress().getPort();
  }

  public Bucket bucket(String name) {
    return buckets.computeIfAbsent(name, absent -> new Bucket());
  }

  /** The function is asked before each request, on that request's own thread. */
  public void intercept(Function<Request, Fate> decide) {
    fates = decide;
  }

  public void recover() {
    fates = request -> Fate.SERVED;
  }

  private void serve(HttpExchange exchange) throws IOException {
    try (exchange) {
      String[] path = exchange.getRequestURI().getPath().split("/", 3);
      Request request = requestOf(exchange, path.length > 2 ? path[2] : "");
      Fate fate = fates.apply(request);
      Answer served = fate == Fate.REFUSED ? null : bucket(path[1]).answer(request);
      Answer answer = fate == Fate.SERVED ? served : Answer.error(403, "AccessDenied");
      answer.headers().forEach(exchange.getResponseHeaders()::set);
      if (request.method().equals("HEAD")) {
        exchange.getResponseHeaders().set("Content-Length", String.valueOf(answer.body().length));
        exchange.sendResponseHeaders(answer.status(), -1);
      } else {
        exchange.sendResponseHeaders(answer.status(), answer.body().length == 0 ? -1 : answer.body().length);
        exchange.getResponseBody().write(answer.body());
      }
    }
  }

  private static Request requestOf(HttpExchange exchange, String key) throws IOException {
    Map<String, String> query = new HashMap<>();
    for (String pair : Objects.toString(exchange.getRequestURI().getRawQuery(), "").split("&")) {
      String[] parts = pair.split("=", 2);
      query.put(parts[0], parts.length > 1 ? URLDecoder.decode(parts[1], UTF_8) : "");
    }
    Map<String, String> headers = new HashMap<>();
    exchange.getRequestHeaders().forEach((name, values) -> headers.put(name.toLowerCase(Locale.ROOT), values.get(0)));
    byte[] body = exchange.getRequestBody().readAllBytes();
    boolean isChunked = headers.getOrDefault("x-amz-content-sha256", "").startsWith("STREAMING");
    return new Request(exchange.getRequestMethod(), key, query, headers, isChunked ? withoutSignatures(body) : body);
  }

  /** Over plain HTTP the SDK sends chunks, each after a line with its size and signature. */
  private static byte[] withoutSignatures(byte[] body) {
    String text = new String(body, ISO_8859_1);
    ByteArrayOutputStream content = new ByteArrayOutputStream();
    for (int at = 0;;) {
      int size = Integer.parseInt(text.substring(at, text.indexOf(';', at)), 16);
      if (size == 0) {
        return content.toByteArray();
      }
      int start = text.indexOf('\n', at) + 1;
      content.write(body, start, size);
      at = start + size + 2;
    }
  }
}
