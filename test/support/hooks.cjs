// Uses each hook in lib/cdk8s under whichever cdk8s is installed beside it, and prints what came of that.
const { mkdtempSync, readdirSync, readFileSync } = require('node:fs');
const { ApiObject, App, Chart, JsonPatch } = require('cdk8s');
const { FastApp, SparkApplication, SparkImage } = require('spark-constructs');

function define(app, props) {
  const chart = new Chart(app, 'lake');
  const image = new SparkImage(chart, 'Image', { repository: 'example.com/spark', sparkVersion: '4.1.4' });
  // cdk8s's own writer leaves these bare, and Kubernetes would read numbers.
  const common = { image, mainApplicationFile: '/job.py', arguments: ['0o777', '1e1_0'] };
  new SparkApplication(chart, 'Job', { ...common, ...props });
  const patched = new SparkApplication(chart, 'Patched', { ...common, arguments: [] });
  ApiObject.of(patched).addJsonPatch(JsonPatch.add('/spec/proxyUser', 'etl'));
  return chart;
}

function synthesize(Type, props) {
  const outdir = mkdtempSync('out-');
  const app = new Type({ outdir });
  define(app, props);
  try {
    app.synth();
  } catch ({ message }) {
    return { error: message, files: readdirSync(outdir) };
  }
  const text = readFileSync(`${outdir}/lake.k8s.yaml`, 'utf8');
  const [, first, second] = /arguments:\n +- (.*)\n +- (.*)\n/.exec(text);
  return { arguments: [first, second], patched: text.includes('proxyUser: etl'), files: readdirSync(outdir).sort() };
}

const both = (Type) => [synthesize(Type, {}), synthesize(Type, { schedule: 'never' })];
const { spec } = define(new App(), {})
  .toJson()
  .find(({ kind }) => kind === 'SparkApplication');
const { version } = require('cdk8s/package.json');
console.log(JSON.stringify({ version, App: both(App), FastApp: both(FastApp), asJson: spec.arguments }));
