import { join } from 'node:path';
import { plain, written } from '../support/cases';
import { built, declared, job, scratch } from '../support/synth';

export const mistakes = [
  job({ type: 'Java' }),
  job({ mainApplicationFile: '/job.jar' }),
  job({ mainApplicationFile: 'local://opt/job.py' }),
  job((chart) => ({ image: declared(chart, { python: false }) })),
];

const beside = (...names) =>
  job((chart) => ({ image: built(chart, { files: names.map((name) => join(scratch({ [name]: '' }), name)) }) }));

export const errors = [
  job({ mainApplicationFile: '/opt/pyspark.py' }),
  beside('job.py', 'pyspark.py'),
  written({ type: 'Scala', mainApplicationFile: 'local:///job.jar' }),
];

export const warnings = [
  written({ type: 'Scala' }),
  written({ type: 'Scala', mainApplicationFile: 's3a://lake/job.jar' }),
];

export const nearCases = [
  beside('job.py', 'pyspark_utils.py'),
  job({ mainApplicationFile: '/job.jar', mainClass: 'a.B', type: 'Java' }),
  job({ mainApplicationFile: 's3a://lake/job.jar', submitter: plain }),
];
