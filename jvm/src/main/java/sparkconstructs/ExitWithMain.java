package sparkconstructs;

import org.apache.spark.SparkContext;

/**
 * Ends a job's driver once its main method has ended. Spark has stopped by then, and a thread that the program left
 * behind would keep the pod running for ever. From 4.1, Spark has a setting for this.
 */
public class ExitWithMain extends DriverStep {
  private volatile int exitCode;

  @Override
  protected void run(SparkContext spark) {
    Thread.getAllStackTraces().keySet().stream().filter(thread -> thread.getId() == 1).forEach(this::watch);
  }

  private void watch(Thread main) {
    Thread.UncaughtExceptionHandler usual = main.getUncaughtExceptionHandler();
    main.setUncaughtExceptionHandler((thread, failure) -> {
      exitCode = 1;
      usual.uncaughtException(thread, failure);
    });
    Thread watcher = new Thread(() -> {
      try {
        main.join();
        System.exit(exitCode);
      } catch (InterruptedException stopped) {
        Thread.currentThread().interrupt();
      }
    }, "exit-with-main");
    watcher.setDaemon(true);
    watcher.start();
  }
}
