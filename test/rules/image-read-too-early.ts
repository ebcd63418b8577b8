import { built, job } from '../support/synth';

export const mistakes = [job((chart) => [built(chart)].map((image) => image.reference && { image })[0])];

export const nearCases = [
  job((chart) => [built(chart, { connectors: ['s3'], python: true })].map((image) => image.reference && { image })[0]),
];
