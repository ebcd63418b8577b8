package example;

import java.util.concurrent.Executors;
import org.apache.spark.sql.SparkSession;

/** A job that leaves a thread pool open, as many clients of other systems do. */
public final class Lingers {
  private Lingers() {
  }

  /** Fails if it is given an argument. */
  public static void main(String[] args) {
    long rows = SparkSession.builder().getOrCreate().range(9).count();
    Executors.newFixedThreadPool(1).execute(() -> System.out.println("Rows: " + rows));
    if (args.length > 0) throw new IllegalStateException(args[0]);
  }
}
