package example;

import java.io.IOException;
import java.net.Socket;
import org.apache.spark.sql.api.java.UDF3;

/** Holds a task at one row until the driver hangs up, so that another write can run in the meantime. */
public class Gate implements UDF3<Long, String, Integer, Long> {
  @Override
  public Long call(Long id, String host, Integer port) throws IOException {
    try (Socket driver = new Socket(host, port)) {
      driver.getInputStream().read();
    }
    return id;
  }
}
