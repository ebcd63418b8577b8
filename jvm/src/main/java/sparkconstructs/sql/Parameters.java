package sparkconstructs.sql;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A job's parameters, from the variables that its driver's startup script has checked. */
final class Parameters {
  private Parameters() {
  }

  /** Their values by name, each of the class that gives its type in SQL. */
  static Map<String, Object> in(Map<String, String> variables) {
    Map<String, Object> values = new HashMap<>();
    Matcher declaration = Pattern.compile("(\\w+):(\\w+)").matcher(variables.getOrDefault("SPARK_PARAMETERS", ""));
    while (declaration.find()) {
      values.put(declaration.group(1), typed(declaration.group(2), variables.get("SPARK_PARAM_" + declaration.group(1))));
    }
    return values;
  }

  private static Object typed(String type, String text) {
    if (type.equals("date")) {
      return LocalDate.parse(text);
    }
    if (!type.equals("number")) {
      return text;
    }
    // LIMIT takes no other number than an INT.
    if (text.matches("-?\\d{1,9}")) {
      return Integer.valueOf(text);
    }
    return new BigDecimal(text);
  }
}
