import { App, Chart } from 'cdk8s';
import { define, namespace } from './chart';

const app = new App();
define(new Chart(app, 'lake', { namespace }));
app.synth();
