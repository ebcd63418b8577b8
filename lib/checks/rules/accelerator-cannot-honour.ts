import { COMET, COMET_SCAN_KEY, HADOOP, isFalse, isTrue } from '../../spark';
import { rule } from '../rule';

const LET_SPARK_READ = `Set '${COMET_SCAN_KEY}': false in sparkConf, so that Spark reads and Comet computes.`;

/** Settings under which Comet stays off, with a line in the log at most. */
const TURNING_OFF: Readonly<Record<string, (value: string) => boolean>> = {
  'spark.comet.enabled': isFalse,
  'spark.memory.offHeap.enabled': (value) => !isTrue(value),
  'spark.shuffle.manager': (value) => value.trim() !== COMET.shuffleManager,
  'spark.sql.parquet.int96TimestampConversion': isTrue,
};

export default rule('error', {
  description: 'Comet does not work with this setting.',
  fix: 'Remove the setting, or set accelerator: false.',
  cometStores(stores, report) {
    const why = "Comet reads Parquet with its own client, which does not get this store's settings.";
    for (const { label, schemes } of stores)
      if (schemes.includes('gs') || schemes.includes('abfss')) report('storage', label, { why, fix: LET_SPARK_READ });
  },
  workload({ accelerator, conf, s3a }, report) {
    if (!accelerator) return;
    for (const [key, turnsOff] of Object.entries(TURNING_OFF))
      if (key in conf && turnsOff(conf[key] ?? '')) report(key, conf[key]);
    if (isTrue(conf['spark.io.encryption.enabled']))
      report('encrypt', undefined, { why: 'Comet does not encrypt its shuffle and spill files.' });
    if (isFalse(conf[COMET_SCAN_KEY])) return;
    for (const [key, value] of s3a('encryption.algorithm')) {
      const why = "Comet's S3 client cannot read objects that are encrypted with a customer key.";
      if (/^(SSE-C|CSE-.*)$/.test(value)) report(key, value, { why, fix: LET_SPARK_READ });
    }
    for (const [key, value] of s3a('endpoint.region')) {
      const why = "Comet's S3 client cannot look up a bucket's region.";
      if (value === '') report(key.replace(HADOOP, ''), undefined, { why, fix: "Set the store's region." });
    }
  },
});
