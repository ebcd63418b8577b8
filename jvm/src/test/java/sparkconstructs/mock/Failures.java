package sparkconstructs.mock;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.apache.commons.lang3.exception.ExceptionUtils;
import org.junit.jupiter.api.function.Executable;
import org.slf4j.LoggerFactory;

/** Spark wraps an error in several others. */
public final class Failures {
  private Failures() {
  }

  public static void assertFailsWith(String words, Executable action) {
    String trace = ExceptionUtils.getStackTrace(assertThrows(Throwable.class, action));
    assertTrue(trace.contains(words), trace);
  }

  public static boolean succeeds(Runnable action) {
    try {
      action.run();
      return true;
    } catch (Exception failure) {
      LoggerFactory.getLogger(Failures.class).warn("It failed", failure);
      return false;
    }
  }
}
