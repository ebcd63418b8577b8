import { plain } from '../support/cases';
import { job } from '../support/synth';

export const mistakes = [
  job({ name: 'a'.repeat(44), schedule: '@daily' }),
  job({ name: 'a'.repeat(53), schedule: '@daily', submitter: plain }),
  job({ name: 'a'.repeat(63), runId: '2', submitter: plain }),
];

export const nearCases = [job({ name: 'a'.repeat(43), schedule: '@daily' }), job({ name: 'a'.repeat(63) })];
