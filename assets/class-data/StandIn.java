import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.util.Base64;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/**
 * An API server and an S3 store on loopback that keep nothing. They answer just enough for their clients to load. The
 * JDK's own HTTP server cannot accept a WebSocket, which Spark opens to watch its pods.
 */
final class StandIn {
  private static final String DRIVER = "{'apiVersion':'v1','kind':'Pod','metadata':{'name':'driver','uid':'1','resourceVersion':'1'},"
      + "'spec':{'containers':[{'name':'driver'}]},'status':{'phase':'Running','conditions':[{'type':'Ready','status':'True'}]}}";
  private static final String NO_KEYS = "<ListBucketResult><Name>bucket</Name><IsTruncated>false</IsTruncated></ListBucketResult>";
  /** From RFC 6455. */
  private static final String WEB_SOCKET = "258EAFA5-E914-47DA-95CA-C5AB0DC85B11";

  private StandIn() {
  }

  /** Returns its URL. */
  static String start() throws IOException {
    ServerSocket server = new ServerSocket(0, 0, InetAddress.getByName("127.0.0.1"));
    ExecutorService threads = Executors.newCachedThreadPool();
    threads.submit(() -> {
      while (true) {
        Socket client = server.accept();
        threads.submit(() -> serve(client));
      }
    });
    return "http://127.0.0.1:" + server.getLocalPort();
  }

  private static Void serve(Socket connection) throws Exception {
    try (Socket client = connection) {
      BufferedReader in = new BufferedReader(new InputStreamReader(client.getInputStream(), StandardCharsets.ISO_8859_1));
      String[] request = in.readLine().split(" ");
      Map<String, String> headers = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
      for (String line; !(line = in.readLine()).isEmpty(); ) headers.put(line.split(":")[0], line.split(":", 2)[1].trim());

      if (headers.containsKey("Sec-WebSocket-Key")) {
        byte[] hash = MessageDigest.getInstance("SHA-1").digest(bytes(headers.get("Sec-WebSocket-Key") + WEB_SOCKET));
        String accept = Base64.getEncoder().encodeToString(hash);
        send(client, "101 Switching Protocols\r\nUpgrade: websocket\r\nConnection: Upgrade\r\nSec-WebSocket-Accept: " + accept, "");
        // A watch that never has an event, until the client speaks.
        in.read();
        return null;
      }
      if (headers.containsKey("Expect")) send(client, "100 Continue", "");
      StringBuilder sent = new StringBuilder();
      for (int left = Integer.parseInt(headers.getOrDefault("Content-Length", "0")); left > 0; left--) sent.append((char) in.read());

      String body = request[1].startsWith("/api") ? ofKubernetes(request[0], request[1], sent.toString()) : ofS3(request[0]);
      String status = request[0].equals("HEAD") ? "404 Not Found" : "200 OK";
      send(client, status + "\r\nConnection: close\r\nContent-Length: " + body.length(), body);
      return null;
    }
  }

  private static String ofKubernetes(String method, String path, String sent) {
    if (method.equals("POST")) return sent;
    String items = path.contains("driver") && method.equals("GET") ? DRIVER : "";
    String list = "{'apiVersion':'v1','kind':'PodList','metadata':{'resourceVersion':'1'},'items':[" + items + "]}";
    return (path.contains("/pods/") ? DRIVER : list).replace('\'', '"');
  }

  private static String ofS3(String method) {
    return method.equals("GET") ? NO_KEYS : "";
  }

  private static void send(Socket client, String head, String body) throws IOException {
    client.getOutputStream().write(bytes("HTTP/1.1 " + head + "\r\n\r\n" + body));
  }

  private static byte[] bytes(String text) {
    return text.getBytes(StandardCharsets.ISO_8859_1);
  }
}
