package sparkconstructs.sql;

import java.util.ArrayList;
import java.util.List;

/** One statement of a SQL file, without the comments before it and the semicolon after it. */
final class Statement {
  final int start;
  final int end;
  /** The line on which it starts, from 1. */
  final int line;

  private Statement(String script, int start, int end) {
    this.start = start;
    this.end = end;
    line = lineAt(script, start);
  }

  private static int lineAt(String script, int index) {
    return script.substring(0, index).split("\r\n?|\n", -1).length;
  }

  /** Splits a script at each semicolon that is in no string, quoted name or comment. */
  static List<Statement> allIn(String file, String script) {
    List<Statement> statements = new ArrayList<>();
    int start = -1;
    for (int at = 0, next; at < script.length(); at = next) {
      next = endOfToken(script, at);
      if (next < 0) {
        throw new IllegalArgumentException(file + ":" + lineAt(script, at) + ": a quote or a comment starts here and never ends");
      }
      boolean isBlank = Character.isWhitespace(script.charAt(at)) || script.startsWith("--", at) || script.startsWith("/*", at);
      if (script.charAt(at) == ';') {
        if (start >= 0) {
          statements.add(new Statement(script, start, at));
        }
        start = -1;
      } else if (start < 0 && !isBlank) {
        start = at;
      }
    }
    if (start >= 0) {
      statements.add(new Statement(script, start, script.length()));
    }
    return statements;
  }

  /** Where a string, a quoted name, a comment or else one character ends. -1 if it does not. */
  private static int endOfToken(String script, int start) {
    char first = script.charAt(start);
    if (first == '\'' || first == '"' || first == '`') {
      return endOfQuote(script, start);
    }
    if (script.startsWith("/*", start)) {
      return endOfComment(script, start);
    }
    int end = start + 1;
    while (script.startsWith("--", start) && end < script.length() && "\r\n".indexOf(script.charAt(end)) < 0) {
      end++;
    }
    return end;
  }

  private static int endOfQuote(String script, int start) {
    char quote = script.charAt(start);
    boolean isRaw = quote == '`' || script.substring(Math.max(0, start - 2), start).matches("\\W?[rR]");
    for (int at = start + 1; at < script.length(); at++) {
      if (script.charAt(at) == quote) {
        return at + 1;
      }
      if (script.charAt(at) == '\\' && !isRaw) {
        at++;
      }
    }
    return -1;
  }

  /** Spark's comments nest. */
  private static int endOfComment(String script, int start) {
    int depth = 0;
    for (int at = start; at < script.length(); at++) {
      if (script.startsWith("/*", at)) {
        depth++;
        at++;
      } else if (script.startsWith("*/", at)) {
        at++;
        if (--depth == 0) {
          return at + 1;
        }
      }
    }
    return -1;
  }
}
