package sparkconstructs.iceberg;

import java.util.Map;
import org.apache.iceberg.util.EnvironmentUtil;

/**
 * Iceberg's JDBC catalog, which here takes {@code env:NAME} as an option's value, as its REST catalog does. Before
 * Spark 4.1, nothing else keeps the password out of conf.
 */
public class JdbcCatalog extends org.apache.iceberg.jdbc.JdbcCatalog {
  @Override
  public void initialize(String name, Map<String, String> options) {
    super.initialize(name, EnvironmentUtil.resolveAll(options));
  }
}
