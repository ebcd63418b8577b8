import { COMET, COMET_SCAN_KEY, HADOOP, isFalse, isTrue } from '../../spark';
import { rule } from '../rule';

const LET_SPARK_READ = `Set '${COMET_SCAN_KEY}': false in sparkConf, so that Spark reads and Comet computes`;

/** Settings under which Comet stays off, with a line in the log at most. */
const TURNING_OFF: Readonly<Record<string, (value: string) => boolean>> = {
  'spark.comet.enabled': isFalse,
  'spark.memory.offHeap.enabled': (value) => !isTrue(value),
  'spark.shuffle.manager': (value) => value.trim() !== COMET.shuffleManager,
  'spark.sql.parquet.int96TimestampConversion': isTrue,
};

export default rule('accelerator-cannot-honour', 'error', {
  title: 'Comet cannot run with this Spark version or setting.',
  cometStores(stores, report) {
    const reason = "Comet reads this store's Parquet with a client of its own, which does not get the store's settings";
    for (const { label, schemes } of stores)
      if (schemes.includes('gs') || schemes.includes('abfss'))
        report('storage', label, { reason, instead: LET_SPARK_READ });
  },
  plan({ accelerator, conf, s3a }, report) {
    if (!accelerator) return;
    for (const [key, turnsOff] of Object.entries(TURNING_OFF)) {
      const details = { reason: 'It turns Comet off', instead: 'Leave it out, or set accelerator: false' };
      if (key in conf && turnsOff(conf[key] ?? '')) report(key, conf[key], details);
    }
    if (isTrue(conf['spark.io.encryption.enabled'])) {
      const reason = 'Comet writes its shuffle and spill files itself, and does not encrypt them';
      report('encrypt', undefined, { reason, instead: 'Leave encrypt or accelerator out' });
    }
    if (isFalse(conf[COMET_SCAN_KEY])) return;

    for (const [key, value] of s3a('encryption.algorithm')) {
      const reason = "Comet's S3 client cannot read what needs a key of the client's";
      if (/^(SSE-C|CSE-.*)$/.test(value)) report(key, value, { reason, instead: LET_SPARK_READ });
    }
    for (const [key, value] of s3a('endpoint.region')) {
      const reason = "S3A would search for the bucket's region, where Comet's S3 client takes the empty text for one";
      if (value === '') report(key.replace(HADOOP, ''), undefined, { reason, instead: "Set the store's region" });
    }
  },
});
