import { createToken } from '../../lib/model/tokens';
import { job } from '../support/synth';

export const mistakes = [job({ arguments: [createToken({})] })];

export const nearCases = [job({ arguments: ['__spark_token__'] })];
