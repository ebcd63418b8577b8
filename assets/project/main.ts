import { App, Chart } from 'cdk8s';
import { define, namespace } from './chart';

const app = new App();
define(new Chart(app, 'lake', { namespace }));
try {
  app.synth();
} catch (error) {
  // Each finding names its construct, so a stack trace would only bury them.
  console.error((error as Error).message);
  process.exitCode = 1;
}
