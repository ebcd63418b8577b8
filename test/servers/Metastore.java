import org.apache.hadoop.hive.metastore.HiveMetaStore;
import org.apache.hadoop.hive.metastore.conf.MetastoreConf;
import org.apache.hadoop.hive.metastore.txn.TxnDbUtil;

/** Starts a Hive metastore. Its jar has no schema files, and DataNucleus makes every table but those for locks. */
public class Metastore {
  public static void main(String[] args) throws Throwable {
    TxnDbUtil.prepDb(MetastoreConf.newMetastoreConf());
    HiveMetaStore.main(args);
  }
}
