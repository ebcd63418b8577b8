package sparkconstructs.usage;

import com.sun.management.GarbageCollectionNotificationInfo;
import java.io.IOException;
import java.lang.management.BufferPoolMXBean;
import java.lang.management.GarbageCollectorMXBean;
import java.lang.management.ManagementFactory;
import java.lang.management.MemoryPoolMXBean;
import java.lang.management.MemoryType;
import java.lang.management.MemoryUsage;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.management.Notification;
import javax.management.NotificationEmitter;
import javax.management.openmbean.CompositeData;
import org.apache.spark.SparkEnv;
import org.apache.spark.memory.MemoryManager;

/** The peaks of one JVM's memory and of its container's, in MiB. */
final class Memory {
  private static final long SAMPLE_MILLIS = 100;
  /** A container's anonymous memory counts shared pages once, and leaves out the page cache. Cgroup v2 comes first. */
  private static final Pattern OF_CONTAINER = Pattern.compile("(?m)^(?:anon|total_rss) (\\d+)");
  private static final Pattern OF_JVM = Pattern.compile("RssAnon:\\s+(\\d+)");
  private static final Path CGROUP_2 = Paths.get("/sys/fs/cgroup/memory.stat");

  private final Path cgroup = Files.exists(CGROUP_2) ? CGROUP_2 : Paths.get("/sys/fs/cgroup/memory/memory.stat");
  private final List<MemoryPoolMXBean> heap =
      ManagementFactory.getMemoryPoolMXBeans().stream().filter(pool -> pool.getType() == MemoryType.HEAP).collect(Collectors.toList());
  private final List<BufferPoolMXBean> buffers = ManagementFactory.getPlatformMXBeans(BufferPoolMXBean.class);
  private final HashMap<String, Long> peaks = new HashMap<>();
  private long collections;
  private long forcedMillis;

  /** Starts to watch. `everySecond` is called about that often. */
  void watch(Runnable everySecond) {
    for (GarbageCollectorMXBean collector : ManagementFactory.getGarbageCollectorMXBeans()) {
      ((NotificationEmitter) collector).addNotificationListener((notice, unused) -> collected(notice), null, null);
    }
    Thread sampler = new Thread(() -> {
      try {
        for (long count = 1; ; count++) {
          Thread.sleep(SAMPLE_MILLIS);
          sample();
          if (count % 10 == 0) {
            everySecond.run();
          }
        }
      } catch (InterruptedException stopped) {
        Thread.currentThread().interrupt();
      }
    }, "memory-peaks");
    sampler.setDaemon(true);
    sampler.start();
  }

  synchronized HashMap<String, Long> peaks() {
    return new HashMap<>(peaks);
  }

  private synchronized void note(String name, long value) {
    peaks.merge(name, value, Math::max);
  }

  /** The heap after a collection has no young garbage. Where it is cheap, a full collection shows a new peak without the old. */
  private void collected(Notification notice) {
    GarbageCollectionNotificationInfo info = GarbageCollectionNotificationInfo.from((CompositeData) notice.getUserData());
    Map<String, MemoryUsage> after = info.getGcInfo().getMemoryUsageAfterGc();
    long live = heap.stream().mapToLong(pool -> after.get(pool.getName()).getUsed()).sum() >> 20;
    note("collections", ++collections);
    boolean isNewPeak = live > 1.25 * peaks().getOrDefault("heap", 0L) + 256 && !info.getGcAction().contains("major");
    // A full collection takes about a millisecond for each MiB, and all of them get a hundredth of the JVM's time.
    boolean isCheap = live < 5_000 && forcedMillis + live < ManagementFactory.getRuntimeMXBean().getUptime() / 100;
    if (isNewPeak && isCheap) {
      long start = System.currentTimeMillis();
      System.gc();
      forcedMillis += System.currentTimeMillis() - start;
      live = Math.min(live, ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed() >> 20);
    }
    note("heap", live);
  }

  void sample() {
    long touched = Math.min(Runtime.getRuntime().maxMemory(), heap.stream().mapToLong(pool -> pool.getPeakUsage().getUsed()).sum());
    long known = ManagementFactory.getMemoryMXBean().getNonHeapMemoryUsage().getCommitted()
        + buffers.stream().filter(pool -> pool.getName().equals("direct")).mapToLong(BufferPoolMXBean::getMemoryUsed).sum();
    long ofJvm = numberIn(Paths.get("/proc/self/status"), OF_JVM) << 10;
    long offHeap = Math.max(known, ofJvm - touched);
    long python = Math.max(0, numberIn(cgroup, OF_CONTAINER) - ofJvm);
    note("heapWithGarbage", touched >> 20);
    note("offHeap", offHeap >> 20);
    note("python", python >> 20);
    note("outsideHeap", (offHeap + python) >> 20);
    SparkEnv env = SparkEnv.get();
    MemoryManager spark = env == null ? null : env.memoryManager();
    if (spark != null) {
      note("storage", spark.onHeapStorageMemoryUsed() >> 20);
      note("managed", (spark.onHeapStorageMemoryUsed() + spark.onHeapExecutionMemoryUsed()) >> 20);
      note("managedOffHeap", (spark.offHeapStorageMemoryUsed() + spark.offHeapExecutionMemoryUsed()) >> 20);
    }
  }

  private long numberIn(Path file, Pattern form) {
    try {
      Matcher found = form.matcher(new String(Files.readAllBytes(file), "ISO-8859-1"));
      if (found.find()) {
        return Long.parseLong(found.group(1));
      }
      note("unreadable", 1);
    } catch (IOException unreadable) {
      // A sandbox such as gVisor has no such file.
      note("unreadable", 1);
    }
    return 0;
  }
}
