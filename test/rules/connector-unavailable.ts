import { built } from '../support/synth';

export const mistakes = [(chart) => built(chart, { connectors: ['swift'] })];

export const nearCases = [(chart) => built(chart, { sparkVersion: '3.5.10', connectors: ['swift'] })];
