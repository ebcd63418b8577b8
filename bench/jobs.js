// The repository that the benchmarks synthesize. It is plain JavaScript, so that no compiler is measured.
const { Size } = require('cdk8s');
const spark = require('../build');

/** Jobs `first` to `first + count`, each with its own conf and arguments. Each is four objects. */
exports.defineJobs = (chart, count, first = 0) => {
  const image = spark.SparkImage.fromRegistry(chart, 'Image', 'example.com/spark:4.1.4', {
    sparkVersion: '4.1.4',
    connectors: ['s3'],
  });
  const credentials = spark.S3Credentials.fromSecretName(chart, 'Keys', 's3-keys');
  const storage = [new spark.S3Storage({ endpoint: 'https://s3.example.com', credentials })];
  for (let index = first; index < first + count; index++) {
    new spark.SparkApplication(chart, `Job${index}`, {
      image,
      storage,
      mainApplicationFile: 'local:///opt/spark/app/etl.jar',
      mainClass: 'com.example.Etl',
      arguments: [`s3a://lake/table-${index}`],
      executor: { instances: 3, cores: 2, memory: Size.gibibytes(4) },
      sparkConf: { 'spark.sql.shuffle.partitions': 100 + index },
    });
  }
};
