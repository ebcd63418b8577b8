import { Chart } from 'cdk8s';
import { FastApp } from 'spark-constructs';
import { define } from './chart';

const app = new FastApp();
define(new Chart(app, 'platform', { namespace: 'spark' }));
app.synth();
