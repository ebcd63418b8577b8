import { stage, usage } from '../support/usage';

const withStage = (more) => ({ usage: usage({ stages: [stage(more)] }) });

export const warnings = [withStage({ tasks: 1, longestSeconds: 60 })];

export const nearCases = [
  withStage({ tasks: 1, longestSeconds: 5 }),
  withStage({ longestSeconds: 60, medianSeconds: 55 }),
];
