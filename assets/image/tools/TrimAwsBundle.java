import java.nio.file.Path;
import java.util.Arrays;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Usage: TrimAwsBundle SERVICE... Rewrites the AWS SDK bundle in /jars with only these services. */
public class TrimAwsBundle {
  private static final Pattern SERVICE = Pattern.compile("(?:software/amazon/awssdk|com/amazonaws)/services/([^/]+)/.*");
  /** API descriptions, which only the SDK's code generator reads. */
  private static final Pattern UNUSED = Pattern.compile("(models|codegen-resources)/.*");

  public static void main(String[] args) throws Exception {
    Path jar = Jars.under("/jars").get(0);
    Set<String> wanted = new TreeSet<>(Arrays.asList(args));
    Set<String> missing = new TreeSet<>(wanted);
    Jars.remove(jar, name -> {
      Matcher service = SERVICE.matcher(name);
      if (!service.matches()) return UNUSED.matcher(name).matches();
      missing.remove(service.group(1));
      return !wanted.contains(service.group(1));
    });
    if (!missing.isEmpty()) {
      System.err.println(jar.getFileName() + " has no service " + missing + ". In awsServices, use the Java package's name.");
      System.exit(1);
    }
  }
}
