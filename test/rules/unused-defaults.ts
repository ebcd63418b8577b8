import { SparkDefaults } from '../../lib';
import { job } from '../support/synth';

export const mistakes = [(chart) => [job()(chart), new SparkDefaults(chart, 'Late', {})]];

export const nearCases = [(chart) => [new SparkDefaults(chart, 'Early', {}), job()(chart)]];
