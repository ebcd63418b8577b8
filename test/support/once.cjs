// Jobs that run when they are applied. Each appends to the table of its name.
module.exports = function define(lib, chart, site, { connectors, defaults, jobs }) {
  const image = new lib.SparkImage(chart, 'Image', {
    repository: `${site.registry}/spark-test`,
    sparkVersion: '4.1.4',
    sparkMirror: site.mirror,
    connectors,
    files: ['append.py', 'other.py', 'stream.py'],
  });
  const credentials = new lib.S3Credentials(chart, 'Keys', site.keys);
  new lib.SparkDefaults(chart, 'Defaults', {
    image,
    storage: [new lib.S3Storage({ endpoint: site.endpoint, credentials })],
    sparkConf: { 'spark.kubernetes.driver.master': 'local[1]' },
    ...defaults,
    env: { JAVA_TOOL_OPTIONS: '-XX:TieredStopAtLevel=1', BUCKET: `s3a://${site.bucket}`, ...defaults?.env },
  });
  for (const [name, { submitter, ...props }] of Object.entries(jobs)) {
    const program = { mainApplicationFile: '/opt/spark/app/append.py', arguments: [name] };
    new lib.SparkApplication(chart, name, { name, submitter: lib.Submitter[submitter](), ...program, ...props });
  }
};
