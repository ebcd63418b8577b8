import { plain } from '../support/cases';
import { declared, job } from '../support/synth';

export const mistakes = [
  job({ type: 'Java' }),
  job({ mainApplicationFile: '/job.jar' }),
  job({ mainApplicationFile: 'local://opt/job.py' }),
  job((chart) => ({ image: declared(chart, { python: false }) })),
];

export const nearCases = [
  job({ mainApplicationFile: '/job.jar', mainClass: 'a.B', type: 'Java' }),
  job({ mainApplicationFile: 's3a://lake/job.jar', submitter: plain }),
];
