import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.File;
import java.io.IOException;
import java.util.*;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** Prints "key TAB type" for each key that the jars on the class path hold. A key that ends in "." is a prefix. */
public class ExtractKeys {
  static final Pattern SCANNED = Pattern.compile("(spark-|hadoop-(aws|azure|gcp|client-api)|gcs-connector).*\\.jar");
  static final Pattern KEY = Pattern.compile("(spark|fs\\.(s3a|azure|gs)|mapreduce\\.(file)?outputcommitter)\\.[\\w.-]+");
  static final Map<String, String> types = new TreeMap<>();

  public static void main(String[] args) throws Exception {
    List<String> declaring = new ArrayList<>();
    for (String path : System.getProperty("java.class.path").split(File.pathSeparator)) {
      if (!SCANNED.matcher(new File(path).getName()).matches()) continue;
      try (ZipFile jar = new ZipFile(path)) {
        for (ZipEntry entry : Collections.list(jar.entries())) {
          String name = entry.getName();
          if (name.equals("core-default.xml")) readHadoopDefaults(new String(jar.getInputStream(entry).readAllBytes()));
          if (!name.endsWith(".class") || name.contains("/repackaged/")) continue;
          List<String> constants = constantsOf(new DataInputStream(new BufferedInputStream(jar.getInputStream(entry))));
          for (String constant : constants) {
            // Joined text is stored with a mark for each variable, so what stands before the first is a prefix.
            String text = constant.replaceFirst("(?s)(?<=\\.)(\u0001|%s).*", "");
            if (KEY.matcher(text).matches()) types.putIfAbsent(text, "");
          }
          if (name.endsWith("$.class") && constants.contains("org/apache/spark/internal/config/ConfigBuilder")) {
            declaring.add(name.replace(".class", "").replace('/', '.'));
          }
        }
      }
    }
    for (String name : declaring) {
      try {
        Class.forName(name);
      } catch (LinkageError error) {
        System.err.println("Keys without types, since it does not load: " + name);
      }
    }
    Object registry = module("org.apache.spark.internal.config.ConfigEntry");
    for (Object entry : ((Map<?, ?>) call(registry, "knownConfigs")).values()) {
      types.put((String) call(entry, "key"), new Probe(entry).type());
    }
    Object removed = call(call(module("org.apache.spark.sql.internal.SQLConf"), "removedSQLConfigs"), "valuesIterator");
    while ((Boolean) call(removed, "hasNext")) {
      Object entry = call(removed, "next");
      types.put((String) call(entry, "key"), "removed:" + call(entry, "defaultValue"));
    }
    types.forEach((key, type) -> System.out.println(key + "\t" + type));
    System.exit(0);
  }

  static void readHadoopDefaults(String xml) {
    Matcher property = Pattern.compile("<name>(fs\\.s3a\\.[^<]+)</name>\\s*<value>([^<]*)</value>").matcher(xml);
    while (property.find()) {
      boolean counts = property.group(1).matches(".*(timeout|keepalivetime|maximum|threads|max|limit)");
      String value = property.group(2);
      types.put(property.group(1), value.matches("true|false") ? "flag" : counts && value.matches("\\d+") ? "int" : "");
    }
  }

  static List<String> constantsOf(DataInputStream in) throws IOException {
    List<String> constants = new ArrayList<>();
    in.skipNBytes(8);
    for (int index = 1, count = in.readUnsignedShort(); index < count; index++) {
      switch (in.readUnsignedByte()) {
        case 1 -> constants.add(in.readUTF());
        case 7, 8, 16, 19, 20 -> in.skipNBytes(2);
        case 15 -> in.skipNBytes(3);
        case 5, 6 -> { in.skipNBytes(8); index++; }
        default -> in.skipNBytes(4);
      }
    }
    in.close();
    return constants;
  }

  static Object module(String name) throws Exception {
    return Class.forName(name + "$").getField("MODULE$").get(null);
  }

  static Object call(Object target, String name) throws Exception {
    var method = target.getClass().getMethod(name);
    method.setAccessible(true);
    return method.invoke(target);
  }
}
