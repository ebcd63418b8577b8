import java.io.BufferedOutputStream;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.Collections;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;

/** Usage: TrimAwsBundle JAR SERVICE... Rewrites the AWS SDK bundle with only these services. */
public class TrimAwsBundle {
  private static final Pattern SERVICE = Pattern.compile("(?:software/amazon/awssdk|com/amazonaws)/services/([^/]+)/.*");
  /** API descriptions, which only the SDK's code generator reads. */
  private static final Pattern UNUSED = Pattern.compile("(models|codegen-resources)/.*");

  public static void main(String[] args) throws Exception {
    Path jar = Paths.get(args[0]);
    Path trimmed = Paths.get(args[0] + ".trimmed");
    Set<String> wanted = new TreeSet<>(Arrays.asList(args).subList(1, args.length));
    Set<String> missing = new TreeSet<>(wanted);
    byte[] buffer = new byte[1 << 16];

    try (ZipFile in = new ZipFile(jar.toFile());
        ZipOutputStream out = new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(trimmed)))) {
      for (ZipEntry entry : Collections.list(in.entries())) {
        Matcher service = SERVICE.matcher(entry.getName());
        if (service.matches() && !wanted.contains(service.group(1))) continue;
        if (UNUSED.matcher(entry.getName()).matches()) continue;
        if (service.matches()) missing.remove(service.group(1));
        ZipEntry copy = new ZipEntry(entry.getName());
        copy.setTime(entry.getTime());
        out.putNextEntry(copy);
        try (InputStream data = in.getInputStream(entry)) {
          for (int count; (count = data.read(buffer)) > 0; ) out.write(buffer, 0, count);
        }
      }
    }
    if (!missing.isEmpty()) {
      System.err.println(jar.getFileName() + " has no service " + missing + ". In awsServices, use the Java package's name.");
      System.exit(1);
    }
    Files.move(trimmed, jar, StandardCopyOption.REPLACE_EXISTING);
  }
}
