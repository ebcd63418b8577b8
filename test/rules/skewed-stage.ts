import { stage, usage } from '../support/usage';

const withStage = (more) => ({ usage: usage({ stages: [stage(more)] }) });

export const warnings = [withStage({ recordsOfLongest: 7840, longestSeconds: 20, medianSeconds: 1 })];

export const nearCases = [
  withStage({}),
  // A slow node, with rows as even as ever.
  withStage({ longestSeconds: 20, medianSeconds: 1 }),
  withStage({ recordsOfLongest: 7840, longestSeconds: 1, medianSeconds: 0.1 }),
];
