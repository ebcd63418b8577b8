package sparkconstructs.commit;

/** Absolute paths as `Store` takes them. */
final class Names {
  private Names() {
  }

  static String child(String folder, String name) {
    return folder.endsWith("/") ? folder + name : folder + "/" + name;
  }

  static String parentOf(String path) {
    return path.substring(0, Math.max(1, path.lastIndexOf('/')));
  }

  static String lastOf(String path) {
    return path.substring(path.lastIndexOf('/') + 1);
  }

  /** Whether a path is a folder, or lies under it. */
  static boolean isWithin(String path, String folder) {
    return path.equals(folder) || path.startsWith(child(folder, ""));
  }

  /** The part of a path below a folder, or the whole of one that lies elsewhere. */
  static String relative(String path, String folder) {
    return path.startsWith(child(folder, "")) ? path.substring(child(folder, "").length()) : path;
  }

  /** The reverse of `relative`. */
  static String absolute(String path, String folder) {
    return path.startsWith("/") ? path : child(folder, path);
  }

  /** Whether Spark reads a file when it reads a folder: it is not hidden, and has only partition folders above it. */
  static boolean isRead(String file, String folder) {
    return isWithin(file, folder) && relative(file, folder).matches("([^./][^/]*=[^/]*/)*[^_./][^/]*(?<!\\._COPYING_)");
  }

  /** The table that a folder is a partition of, as `/orders` is of `/orders/day=1`. Any other folder is its own. */
  static String tableOf(String folder) {
    return lastOf(folder).contains("=") ? tableOf(parentOf(folder)) : folder;
  }
}
