import { hadoop } from '../support/cases';

export const [mistakes, nearCases] = ['${env:KEY}', '${env.KEY}'].map((value) => [
  hadoop({ 'fs.s3a.access.key': value }),
]);
