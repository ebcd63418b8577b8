import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** Usage: ClassPath FOLDER. Writes the order of the image's jars there, and the names at their top level. */
public class ClassPath {
  /** What a job on a cluster loads and the rehearsal does not. It is listed in the working directory, for that to load. */
  private static final Pattern UNREHEARSED = Pattern.compile("(py4j|org/apache/hadoop/fs/s3a/(commit|impl)|sparkconstructs)/.*\\.class");

  public static void main(String[] args) throws IOException {
    Path folder = Paths.get(args[0]);
    List<String> ofSpark = Files.readAllLines(folder.resolve("spark-jars"));
    List<String> jars;
    try (Stream<Path> files = Files.list(Paths.get("/opt/spark/jars"))) {
      Comparator<Path> byRank = Comparator.comparing(jar -> rank(jar.getFileName().toString(), ofSpark));
      jars = files.sorted(byRank.thenComparing(Comparator.naturalOrder())).map(Path::toString)
          .filter(name -> name.endsWith(".jar")).collect(Collectors.toList());
    }

    Set<String> topLevel = new TreeSet<>();
    List<String> classes = new ArrayList<>();
    for (String jar : jars) {
      try (ZipFile zip = new ZipFile(jar)) {
        for (ZipEntry entry : Collections.list(zip.entries())) {
          String name = entry.getName();
          topLevel.add(name.split("/", 2)[0]);
          if (UNREHEARSED.matcher(name).matches()) classes.add(name.substring(0, name.lastIndexOf('.')));
        }
      }
    }
    Files.write(folder.resolve("class-path"), Collections.singleton(String.join(":", jars)));
    Files.write(folder.resolve("top-level-names"), topLevel);
    Files.write(Paths.get("unrehearsed.classes"), classes);
  }

  /** Of two jars with one class, Spark's wins, unless the user asked for the other in its place. PlaceJars marks those. */
  private static int rank(String jar, List<String> ofSpark) {
    if (jar.startsWith("slf4j-api-")) return 0;
    if (jar.contains("__")) return 1;
    return ofSpark.contains(jar) ? 2 : 3;
  }
}
