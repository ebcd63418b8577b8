import java.nio.file.Path;
import java.util.regex.Pattern;

/** Usage: TrimNatives FOLDER ARCHITECTURE. Takes other platforms' libraries out of the jars that are mostly those. */
public class TrimNatives {
  private static final Pattern JAR = Pattern.compile("(rocksdbjni|zstd-jni|comet-spark)-.*");
  private static final Pattern LIBRARY = Pattern.compile("librocksdbjni-.*|.*/libzstd-jni.*|org/apache/comet/.*libcomet\\.\\w+");
  private static final Pattern AMD64 = Pattern.compile(".*(-linux64|linux/amd64/lib.*)\\.so");
  private static final Pattern ARM64 = Pattern.compile(".*(-linux-aarch64|linux/aarch64/lib.*)\\.so");

  public static void main(String[] args) throws Exception {
    Pattern own = args[1].equals("amd64") ? AMD64 : args[1].equals("arm64") ? ARM64 : null;
    for (Path jar : Jars.under(args[0])) {
      if (own == null || !JAR.matcher(jar.getFileName().toString()).matches()) continue;
      Jars.remove(jar, name -> LIBRARY.matcher(name).matches() && !own.matcher(name).matches());
    }
  }
}
