// The repository that the benchmarks synthesize. It is plain JavaScript, so that no compiler is measured.
const spark = require('../build');

const propsOf = (index) => ({
  mainApplicationFile: 'local:///opt/spark/app/etl.jar',
  mainClass: 'com.example.Etl',
  arguments: [`s3a://lake/table-${index}`],
  executor: { instances: 3, cores: 2, memory: '4g' },
  sparkConf: { 'spark.sql.shuffle.partitions': 100 + index },
});

/** The same jobs as the data of a spark.yaml. */
exports.sparkFile = (count) => ({
  namespace: 'spark',
  images: { image: { reference: 'example.com/spark:4.1.4', sparkVersion: '4.1.4', connectors: ['s3'] } },
  jobs: Object.fromEntries(
    Array.from({ length: count }, (_, index) => [
      `job-${index}`,
      {
        image: 'image',
        storage: [{ s3: { endpoint: 'https://s3.example.com', credentials: { secret: 's3-keys' } } }],
        ...propsOf(index),
      },
    ]),
  ),
});

/** Jobs `first` to `first + count`, each with its own conf and arguments. Each is four objects. */
exports.defineJobs = (chart, count, first = 0) => {
  const image = spark.SparkImage.fromRegistry(chart, 'Image', 'example.com/spark:4.1.4', {
    sparkVersion: '4.1.4',
    connectors: ['s3'],
  });
  const credentials = spark.S3Credentials.fromSecretName(chart, 'Keys', 's3-keys');
  const storage = [new spark.S3Storage({ endpoint: 'https://s3.example.com', credentials })];
  for (let index = first; index < first + count; index++) {
    new spark.SparkApplication(chart, `Job${index}`, { image, storage, ...propsOf(index) });
  }
};
