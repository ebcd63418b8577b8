import { BINDING, conf, hadoop } from '../support/cases';

export const mistakes = [
  hadoop({ 'spark.hadoop.x': 1 }),
  conf({ 'fs.s3a.endpoint': 'x' }),
  conf({ 'spark.fs.s3a.endpoint': 'x' }),
  hadoop(BINDING),
];

export const nearCases = [hadoop({ 'spark.acme.mode': 1 }), conf({ 'spark.hadoop.x': 1 })];
