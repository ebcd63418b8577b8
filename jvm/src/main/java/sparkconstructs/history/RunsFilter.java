package sparkconstructs.history;

import jakarta.servlet.Filter;
import jakarta.servlet.FilterChain;
import jakarta.servlet.FilterConfig;
import jakarta.servlet.ServletException;
import jakarta.servlet.ServletRequest;
import jakarta.servlet.ServletResponse;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.io.IOUtils;
import org.apache.spark.SparkConf;
import org.apache.spark.deploy.SparkHadoopUtil;
import org.slf4j.LoggerFactory;

/** Has a history server serve and clean the records of runs, so that the command line needs no keys to their store. */
public class RunsFilter implements Filter {
  private static final String ROOT = "/spark-constructs/runs/";
  private static final String NAME = "[a-z0-9][a-z0-9.-]*";
  /** Spark makes a filter for each of its pages. */
  private static final AtomicBoolean IS_CLEANING = new AtomicBoolean();

  private static RunRecords records() throws IOException {
    SparkConf conf = new SparkConf();
    return new RunRecords(conf, SparkHadoopUtil.get().newConfiguration(conf));
  }

  @Override
  public void init(FilterConfig config) {
    if (!IS_CLEANING.getAndSet(true)) {
      Thread cleaner = new Thread(RunsFilter::keepClean, "run-records-cleaner");
      cleaner.setDaemon(true);
      cleaner.start();
    }
  }

  private static void keepClean() {
    long interval = 1000 * new SparkConf().getTimeAsSeconds("spark.history.fs.cleaner.interval", "1d");
    while (true) {
      try {
        records().clean(System.currentTimeMillis());
      } catch (IOException | RuntimeException failure) {
        LoggerFactory.getLogger(RunsFilter.class).warn("Old records of runs could not be deleted: {}", failure.toString());
      }
      try {
        Thread.sleep(interval);
      } catch (InterruptedException stopped) {
        return;
      }
    }
  }

  @Override
  public void doFilter(ServletRequest request, ServletResponse response, FilterChain others) throws IOException, ServletException {
    String uri = ((HttpServletRequest) request).getRequestURI();
    if (!uri.startsWith(ROOT)) {
      others.doFilter(request, response);
    } else if (isPortForward((HttpServletRequest) request)) {
      answer(uri.substring(ROOT.length()), (HttpServletResponse) response);
    } else {
      ((HttpServletResponse) response).setStatus(HttpServletResponse.SC_FORBIDDEN);
    }
  }

  /** A driver's log has the program's output, which is not for everyone who may see the pages. A proxy in the pod adds that header. */
  private static boolean isPortForward(HttpServletRequest request) {
    return request.getRemoteAddr().matches("127\\.0\\.0\\.1|\\[?(0:){7}1\\]?") && request.getHeader("X-Forwarded-For") == null;
  }

  private static void answer(String path, HttpServletResponse response) throws IOException {
    response.setContentType("text/plain;charset=utf-8");
    response.setHeader("Spark-Constructs-Runs", "1");
    if (path.matches(NAME)) {
      for (FileStatus file : records().under(path)) {
        response.getWriter().println(file.getPath().getParent().getName() + "/" + file.getPath().getName());
      }
    } else if (path.matches(NAME + "/" + NAME + "/" + NAME + "[@0-9]+")) {
      try (InputStream record = records().open(path)) {
        IOUtils.copyBytes(record, response.getOutputStream(), 1 << 16, false);
      } catch (FileNotFoundException gone) {
        response.setStatus(HttpServletResponse.SC_NOT_FOUND);
      }
    } else {
      response.setStatus(HttpServletResponse.SC_NOT_FOUND);
    }
  }

  @Override
  public void destroy() {
  }
}
