import { acknowledge, AzureStorage, GcsStorage, S3Storage, SparkDefaults } from '../../lib';
import { job } from '../support/synth';

const comet = (props) => job({ accelerator: 'comet', ...props });
// Beside the job's own prop, these keys would be a clash.
const underDefaults = (sparkConf) =>
  job((chart) => (new SparkDefaults(chart, 'Defaults', { accelerator: 'comet' }), { sparkConf }));
const sealed = [new S3Storage({ encryption: { algorithm: 'SSE-C', customerKey: { secret: 'keys', key: 'sse' } } })];
const onBoth = (region) => [
  new S3Storage({ endpoint: 'https://s3.corp.example' }),
  new S3Storage({ buckets: ['on-aws'], region }),
];
const whereSparkReads = (storage) =>
  job((chart) => {
    acknowledge(chart, 'comet-rows-differ');
    return { accelerator: 'comet', storage, sparkConf: { 'spark.comet.scan.enabled': false } };
  });

export const mistakes = [
  comet({ storage: sealed }),
  comet({ storage: [new GcsStorage()] }),
  comet({ storage: [new AzureStorage({ account: 'lake' })] }),
  comet({ storage: onBoth(undefined) }),
  comet({ encrypt: true }),
  comet({ sparkConf: { 'spark.comet.enabled': false } }),
  underDefaults({ 'spark.memory.offHeap.enabled': false }),
  underDefaults({ 'spark.shuffle.manager': 'sort' }),
  comet({ sparkConf: { 'spark.sql.parquet.int96TimestampConversion': true } }),
];

export const nearCases = [
  comet({}),
  comet({ storage: [new S3Storage({ encryption: { algorithm: 'SSE-KMS' } })] }),
  comet({ storage: onBoth('eu-west-1') }),
  whereSparkReads(sealed),
  whereSparkReads([new GcsStorage()]),
  job({ storage: sealed, encrypt: true }),
];
