// Usage: synth-side.js App|FastApp OUTDIR JOBS CHARTS, or synth-side.js bare OUTDIR FILE,
// where FILE is JSON with a list of objects for each chart.
const { ApiObject, App, Chart } = require('cdk8s');

const [kind, outdir, jobs, charts] = process.argv.slice(2);
const app = new (kind === 'FastApp' ? require('../build').FastApp : App)({ outdir });
if (kind === 'bare') {
  for (const [number, objects] of require(jobs).entries()) {
    const chart = new Chart(app, `lake${number}`);
    objects.forEach((object, index) => new ApiObject(chart, `Object${index}`, object));
  }
} else {
  for (let index = 0; index < charts; index++) {
    require('./jobs').defineJobs(
      new Chart(app, `lake${index}`, { namespace: 'spark' }),
      jobs / charts,
      (index * jobs) / charts,
    );
  }
}
app.synth();
