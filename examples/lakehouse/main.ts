import { App, Chart } from 'cdk8s';
import { define } from './chart';

const app = new App();
define(new Chart(app, 'lakehouse', { namespace: 'spark' }));
app.synth();
