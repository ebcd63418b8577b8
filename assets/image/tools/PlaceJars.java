import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * Usage: PlaceJars POM REPOSITORY TARGET SPARK_JARS. Copies the jars of a Maven repository to the target, except those
 * that it or Spark has in some version: the one that Spark was built with wins.
 */
public class PlaceJars {
  public static void main(String[] args) throws IOException {
    String pom = new String(Files.readAllBytes(Paths.get(args[0])), StandardCharsets.UTF_8);
    Path repository = Paths.get(args[1]);
    List<Path> present = new ArrayList<>(Jars.under(args[2]));
    // Folders among Spark's jars, such as connect-repl, are not on its class path.
    Jars.under(args[3]).stream().filter(jar -> jar.getParent().equals(Paths.get(args[3]))).forEach(present::add);

    for (Path jar : Jars.under(args[1])) {
      Path folder = repository.relativize(jar).getParent().getParent();
      String artifact = folder.getFileName().toString();
      String group = folder.getParent().toString().replace('/', '.');
      boolean askedFor = pom.contains("<dependency><groupId>" + group + "</groupId><artifactId>" + artifact + "<");
      Path twin = twinOf(jar, artifact, present);
      String name = jar.getFileName().toString();
      if (twin == null) {
        Path target = Paths.get(args[2], name);
        Files.copy(jar, Files.exists(target) ? Paths.get(args[2], group + "." + name) : target);
      } else if (askedFor && isOfOtherGroup(twin, group, artifact)) {
        // The two underscores put it ahead on the class path.
        Files.copy(jar, Paths.get(args[2], group + "__" + name));
      } else {
        System.out.println("The image has " + twin.getFileName() + ", so " + name + " is left out.");
      }
    }
  }

  /** A jar's name does not tell its group, so one of the same name counts only if the two have a class in common. */
  private static Path twinOf(Path jar, String artifact, List<Path> present) throws IOException {
    for (Path other : present) {
      if (!other.getFileName().toString().matches(Pattern.quote(artifact) + "-\\d.*")) continue;
      Set<String> classes = Jars.entriesOf(jar);
      classes.removeIf(name -> !name.endsWith(".class") || name.endsWith("module-info.class"));
      if (classes.isEmpty() || Jars.entriesOf(other).stream().anyMatch(classes::contains)) return other;
    }
    return null;
  }

  private static boolean isOfOtherGroup(Path jar, String group, String artifact) throws IOException {
    Set<String> entries = Jars.entriesOf(jar);
    String described = "META-INF/maven/[^/]+/" + Pattern.quote(artifact) + "/pom.properties";
    return entries.stream().anyMatch(name -> name.matches(described))
        && !entries.contains("META-INF/maven/" + group + "/" + artifact + "/pom.properties");
  }
}
