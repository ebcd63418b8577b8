// One program, which the first release and today's can both run. Each job adds rows, so a second run would show.
const { Size } = require('cdk8s');

module.exports = function define(lib, chart, site, { acknowledged, ofFinishedJobs }) {
  const credentials = new lib.S3Credentials(chart, 'Keys', site.keys);
  const path = (key) => `s3a://${site.bucket}/${key}`;
  new lib.SparkDefaults(chart, 'Defaults', {
    image: new lib.SparkImage(chart, 'Image', {
      repository: `${site.registry}/spark-test`,
      sparkVersion: '4.1.4',
      sparkMirror: site.mirror,
      files: [`${__dirname}/programs`],
    }),
    storage: [new lib.S3Storage({ endpoint: site.endpoint, credentials })],
    executor: { instances: 1 },
    env: { JAVA_TOOL_OPTIONS: '-XX:TieredStopAtLevel=1' },
  });
  const historyServer = new lib.HistoryServer(chart, 'History', { name: 'history', logDirectory: path('events') });
  const metastore = { size: Size.gibibytes(1), storageClassName: site.storageClass };
  if (acknowledged) lib.acknowledge(chart, ...acknowledged);
  new lib.ThriftServer(chart, 'Thrift', { name: 'thrift', warehouse: path('warehouse'), metastore });

  const job = (name, props) =>
    new lib.SparkApplication(chart, name, {
      name,
      mainApplicationFile: 'local:///opt/spark/app/programs/rows.py',
      env: { TARGETS: path(name) },
      historyServer,
      ...props,
    });
  job('operator', ofFinishedJobs);
  job('plain', { submitter: lib.Submitter.sparkSubmit(), ...ofFinishedJobs });
  job('yearly', { schedule: '0 0 29 2 *' });
  job('cron', { schedule: '0 0 29 2 *', submitter: lib.Submitter.sparkSubmit() });
};
