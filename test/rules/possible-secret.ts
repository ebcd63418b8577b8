import { job } from '../support/synth';

export const mistakes = [
  job({ env: { API_TOKEN: 'hunter2' } }),
  job({ arguments: ['--password', 'hunter2'] }),
  job({ arguments: ['jdbc:mysql://db/x?password=hunter2'] }),
];

export const nearCases = [job({ env: { TOKENIZER: 'bert' }, arguments: ['--token-column', 'word'] })];
