package sparkconstructs;

import java.io.IOException;
import java.io.UncheckedIOException;
import org.apache.hadoop.util.functional.CallableRaisingIOE;

/** For the methods of Spark's that we override, which declare no exception. */
public final class Unchecked {
  /** Work on a store that gives no result. */
  public interface Action {
    void run() throws IOException;
  }

  private Unchecked() {
  }

  public static <T> T unchecked(CallableRaisingIOE<T> work) {
    try {
      return work.apply();
    } catch (IOException error) {
      throw new UncheckedIOException(error.getMessage(), error);
    }
  }

  public static void unchecked(Action work) {
    unchecked(() -> {
      work.run();
      return null;
    });
  }
}
