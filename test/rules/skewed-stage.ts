import { stage, usage } from '../support/usage';

const withStage = (more) => ({ usage: usage({ stages: [stage(more)] }) });

export const warnings = [
  withStage({ recordsOfLongest: 7840, longestSeconds: 20, medianSeconds: 1 }),
  // Adaptive execution has joined all other partitions into one task, with as many rows and far fewer bytes.
  withStage({
    tasks: 2,
    recordsOfLongest: 4040,
    shuffleBytesOfLongest: 0.93 * 2 ** 28,
    longestSeconds: 13.3,
    medianSeconds: 5.8,
  }),
];

export const nearCases = [
  withStage({}),
  // A slow node, with rows as even as ever.
  withStage({ longestSeconds: 20, medianSeconds: 1 }),
  withStage({ recordsOfLongest: 7840, longestSeconds: 1, medianSeconds: 0.1 }),
];
