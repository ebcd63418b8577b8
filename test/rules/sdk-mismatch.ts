import { built } from '../support/synth';

export const mistakes = [(chart) => built(chart, { packages: ['software.amazon.awssdk:bundle:2.31.0'] })];

export const nearCases = [(chart) => built(chart, { packages: ['software.amazon.awssdk:bundle:2.29.52'] })];
