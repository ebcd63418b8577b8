import { plain, written } from '../support/cases';
import { declared, job } from '../support/synth';

export const mistakes = [
  job({ type: 'Java' }),
  job({ mainApplicationFile: '/job.jar' }),
  job({ mainApplicationFile: 'local://opt/job.py' }),
  job((chart) => ({ image: declared(chart, { python: false }) })),
];

export const errors = [written({ type: 'Scala', mainApplicationFile: 'local:///job.jar' })];

export const warnings = [
  written({ type: 'Scala' }),
  written({ type: 'Scala', mainApplicationFile: 's3a://lake/job.jar' }),
];

export const nearCases = [
  job({ mainApplicationFile: '/job.jar', mainClass: 'a.B', type: 'Java' }),
  job({ mainApplicationFile: 's3a://lake/job.jar', submitter: plain }),
];
