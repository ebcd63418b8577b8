import { COMET } from '../../lib/spark';
import { usage } from '../support/usage';

const busy = (more) => ({ usage: usage({ scansParquet: true, cpuSeconds: 300, ...more }) });

export const warnings = [busy({})];

export const nearCases = [
  busy({ callsPython: true }),
  busy({ cpuSeconds: 40 }),
  busy({ conf: { 'spark.shuffle.manager': COMET.shuffleManager } }),
];
