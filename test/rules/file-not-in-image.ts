import { built, job } from '../support/synth';

export const [mistakes, nearCases] = ['row.py', 'rows.py'].map((name) => [
  job((chart) => ({
    image: built(chart, { files: [`${__dirname}/../support/programs/rows.py`] }),
    mainApplicationFile: `/opt/spark/app/${name}`,
  })),
]);
