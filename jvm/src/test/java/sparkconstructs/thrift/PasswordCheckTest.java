package sparkconstructs.thrift;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertThrows;

import javax.security.sasl.AuthenticationException;
import org.junit.jupiter.api.Test;

class PasswordCheckTest {
  @Test
  void admitsThePasswordAndNoOther() {
    PasswordCheck check = new PasswordCheck("open sesame\r\n");
    assertDoesNotThrow(() -> check.Authenticate("anyone", "open sesame"));
    for (String guess : new String[] {null, "", "anonymous", "open", "open sesame ", "Open sesame"}) {
      assertThrows(AuthenticationException.class, () -> check.Authenticate("anyone", guess));
    }
  }

  @Test
  void anEmptySecretAdmitsNobody() {
    assertThrows(AuthenticationException.class, () -> new PasswordCheck("\n").Authenticate("anyone", ""));
  }
}
