import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.Paths;
import java.nio.file.StandardCopyOption;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;

/** What the build's tools do with jars. */
final class Jars {
  private Jars() {
  }

  static List<Path> under(String folder) throws IOException {
    try (Stream<Path> files = Files.walk(Paths.get(folder))) {
      return files.filter(file -> file.toString().endsWith(".jar")).sorted().collect(Collectors.toList());
    }
  }

  static Set<String> entriesOf(Path jar) throws IOException {
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      return zip.stream().map(ZipEntry::getName).collect(Collectors.toSet());
    }
  }

  /** Rewrites a jar without some of its entries. */
  static void remove(Path jar, Predicate<String> unwanted) throws IOException {
    Path trimmed = Paths.get(jar + ".trimmed");
    byte[] buffer = new byte[1 << 16];
    try (ZipFile in = new ZipFile(jar.toFile());
        ZipOutputStream out = new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(trimmed)))) {
      for (ZipEntry entry : Collections.list(in.entries())) {
        if (unwanted.test(entry.getName())) continue;
        ZipEntry copy = new ZipEntry(entry.getName());
        copy.setTime(entry.getTime());
        out.putNextEntry(copy);
        try (InputStream data = in.getInputStream(entry)) {
          for (int count; (count = data.read(buffer)) > 0; ) out.write(buffer, 0, count);
        }
      }
    }
    Files.move(trimmed, jar, StandardCopyOption.REPLACE_EXISTING);
  }
}
