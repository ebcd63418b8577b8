package sparkconstructs.thrift;

import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import javax.security.sasl.AuthenticationException;
import org.apache.hive.service.auth.PasswdAuthenticationProvider;

/** Admits a client of the Thrift server that brings the server's password, under any user name. */
public class PasswordCheck implements PasswdAuthenticationProvider {
  private final byte[] expected;

  public PasswordCheck() {
    this(System.getenv().getOrDefault("SPARK_THRIFT_PASSWORD", ""));
  }

  /** A Secret that was made from a file ends in a line break, which no client can type. */
  PasswordCheck(String password) {
    expected = password.replaceAll("[\\r\\n]+$", "").getBytes(StandardCharsets.UTF_8);
  }

  @Override
  public void Authenticate(String user, String password) throws AuthenticationException {
    if (expected.length == 0) throw new AuthenticationException("The server's password is empty, so it admits nobody.");
    if (password == null || !MessageDigest.isEqual(password.getBytes(StandardCharsets.UTF_8), expected)) {
      throw new AuthenticationException("The password is wrong.");
    }
  }
}
