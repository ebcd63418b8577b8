// A project's program, which today's release and that of format 2 can both run. `charts` has each chart's jobs by name,
// and `own` more files for the image.
const { App, Chart } = require('cdk8s');

module.exports = function synthesize({ build, namespace, repository, sparkMirror, charts, own = [] }) {
  const { SparkApplication, SparkImage, Submitter } = require(build);
  const app = new App();
  const files = [`${__dirname}/programs`, ...own];
  const image = new SparkImage(app, 'Image', { repository, sparkVersion: '4.1.4', sparkMirror, files });
  for (const [id, jobs] of Object.entries(charts)) {
    const chart = new Chart(app, id, { namespace });
    for (const [name, { submitter, ...props }] of Object.entries(jobs))
      new SparkApplication(chart, name, {
        name,
        image,
        submitter: Submitter[submitter](),
        mainApplicationFile: 'local:///opt/spark/app/programs/mishaps.py',
        env: { JAVA_TOOL_OPTIONS: '-XX:TieredStopAtLevel=1' },
        ...props,
      });
  }
  app.synth();
};
