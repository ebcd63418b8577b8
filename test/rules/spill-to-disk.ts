import { stage, usage } from '../support/usage';

const withStage = (more) => ({ usage: usage({ stages: [stage(more)] }) });

export const warnings = [withStage({ spilledBytes: 2 ** 30 })];

export const nearCases = [withStage({ spilledBytes: 2 ** 20 })];
