import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.TreeSet;
import java.util.function.LongPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Finds out what a conf entry takes. An entry has no field for its type or its bounds, so it is handed values.
 *
 * <p>The answer is a kind, then after a colon its details: "int:>=1", "size:m >=1 <=2047" with the unit of a bare
 * number, "double:>0 <1", "int:>=-1 !=0", or "one of:A,B". "exactly one of:" says that case counts.
 */
class Probe {
  private static final Pattern WORDS = Pattern.compile("one of '?([\\w, .-]+?)'?(, but was|\\.( |$))");
  private static final Pattern PLAIN = Pattern.compile("should be (?:a/an ')?(boolean|int|long|double)");
  private static final Map<String, String> UNITS = Map.of("size 1", "b", "size 1024", "k", "size 1048576", "m",
      "time 0", "us", "time 1", "ms", "time 1000", "s", "time 60000", "min", "time 3600000", "h", "time 86400000", "d");
  /** Above this a JavaScript number is not exact, and no bound is of interest. */
  private static final long FAR = 1L << 45;

  private final Object entry;
  private final Method apply;

  Probe(Object entry) throws Exception {
    this.entry = entry;
    this.apply = Class.forName("scala.Function1").getMethod("apply", Object.class);
  }

  String type() throws Exception {
    String complaint = complaintAbout("?");
    if (complaint == null) return "";
    Matcher plain = PLAIN.matcher(complaint);
    if (plain.find()) {
      if (plain.group(1).equals("boolean")) return "boolean";
      return plain.group(1).equals("double") ? described("double", fractionBounds()) : described("int", wholeBounds());
    }
    if (complaint.matches("(?s).*(Size must be|'bytes).*")) return withUnit("size");
    if (complaint.matches("(?s).*(Time must be|'time ).*")) return withUnit("time");
    Matcher words = WORDS.matcher(complaint);
    if (words.find()) return choices(words.group(1).split(", "));
    // Other entries list their choices in a sentence, so each of its words is tried.
    String[] taken = Arrays.stream(complaint.split("[^\\w-]+")).filter(this::takes).toArray(String[]::new);
    boolean isOpen = takes("nonsense") || takes("") || takes(8);
    if (taken.length > 0 && !isOpen) return choices(taken);
    System.err.println("Checked in another way: " + ExtractKeys.call(entry, "key") + ": " + complaint);
    return "";
  }

  /** Null if the entry takes the value. */
  private String complaintAbout(String value) {
    try {
      apply.invoke(ExtractKeys.call(entry, "valueConverter"), value);
      return null;
    } catch (InvocationTargetException failure) {
      return String.valueOf(failure.getCause().getMessage());
    } catch (Exception error) {
      throw new IllegalStateException(error);
    }
  }

  private boolean takes(Object value) {
    return complaintAbout(value.toString()) == null;
  }

  private String choices(String[] words) {
    boolean caseCounts = true;
    for (String word : words) {
      for (String spelt : List.of(word.toLowerCase(Locale.ROOT), word.toUpperCase(Locale.ROOT))) {
        if (!List.of(words).contains(spelt) && takes(spelt)) caseCounts = false;
      }
    }
    return (caseCounts ? "exactly one of:" : "one of:") + String.join(",", new TreeSet<>(List.of(words)));
  }

  private static String described(String kind, List<String> details) {
    return details.isEmpty() ? kind : kind + ":" + String.join(" ", details);
  }

  private String withUnit(String kind) throws Exception {
    List<String> details = wholeBounds();
    if (details.isEmpty()) return kind;
    // An entry prints its value in bytes or milliseconds, which shows what it takes a bare number for.
    long bare = takenWholeNumbers().ceiling(1L);
    Object value = apply.invoke(ExtractKeys.call(entry, "valueConverter"), String.valueOf(bare));
    String printed = apply.invoke(ExtractKeys.call(entry, "stringConverter"), value).toString();
    String unit = UNITS.get(kind + " " + Long.parseLong(printed.replaceAll("\\D", "")) / bare);
    details.add(0, Objects.requireNonNull(unit, printed));
    return described(kind, details);
  }

  private TreeSet<Long> takenWholeNumbers() {
    TreeSet<Long> taken = new TreeSet<>();
    for (long power = 1; power <= FAR; power *= 2) {
      for (long value : new long[] {power - 1, power, -power}) if (takes(value)) taken.add(value);
    }
    return taken;
  }

  private List<String> wholeBounds() {
    List<String> bounds = new ArrayList<>();
    TreeSet<Long> taken = takenWholeNumbers();
    if (taken.isEmpty()) return bounds;
    long least = taken.first();
    long most = taken.last();
    if (least > Integer.MIN_VALUE) bounds.add(">=" + edge(least, -FAR, this::takes));
    if (most < Integer.MAX_VALUE) bounds.add("<=" + edge(most, FAR, this::takes));
    if (least < 0 && most > 0 && !taken.contains(0L)) bounds.add("!=0");
    return bounds;
  }

  /** Bounds are sought in thousandths. One is open if a value just beside it is taken and the bound itself is not. */
  private List<String> fractionBounds() {
    List<String> bounds = new ArrayList<>();
    LongPredicate takesThousandths = value -> takes(value / 1000.0);
    for (long inside : new long[] {500, 1000, 2000, 100, 0}) {
      if (!takesThousandths.test(inside)) continue;
      for (int side : new int[] {-1, 1}) {
        if (takesThousandths.test(side * FAR)) continue;
        long last = edge(inside, side * FAR, takesThousandths);
        boolean open = takes((last + side * 0.5) / 1000);
        String bound = String.valueOf((open ? last + side : last) / 1000.0).replaceFirst("\\.0$", "");
        bounds.add((side < 0 ? ">" : "<") + (open ? "" : "=") + bound);
      }
      break;
    }
    return bounds;
  }

  /** The last value that is taken, on the way from one that is to one that is not. */
  private static long edge(long inside, long outside, LongPredicate isTaken) {
    long last = inside;
    long refused = outside;
    while (Math.abs(refused - last) > 1) {
      long middle = last + (refused - last) / 2;
      if (isTaken.test(middle)) last = middle;
      else refused = middle;
    }
    return last;
  }
}
