import { Submitter } from '../../lib';
import { plain } from '../support/cases';
import { job } from '../support/synth';

export const mistakes = [
  job({ submitter: Submitter.apache(), schedule: '@daily' }),
  job({ submitter: Submitter.apache(), suspend: true }),
  job({ schedule: '@daily', failedRunHistoryLimit: 0 }),
];

export const nearCases = [
  job({ submitter: Submitter.apache(), suspend: false, retries: 2 }),
  job({ submitter: plain, schedule: '@daily', failedRunHistoryLimit: 0 }),
];
