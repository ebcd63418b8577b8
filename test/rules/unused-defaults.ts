import { SparkDefaults } from '../../lib';
import { job } from '../support/synth';

export const mistakes = [(chart) => new SparkDefaults(chart, 'Alone', {})];

export const nearCases = [(chart) => [new SparkDefaults(chart, 'Early', {}), job()(chart)]];
