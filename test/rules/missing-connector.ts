import { acknowledge, GcsStorage } from '../../lib';
import { history, hive, jdbc, rest } from '../support/cases';
import { declared, job } from '../support/synth';

export const mistakes = [
  job((chart) => ({ image: declared(chart), accelerator: 'comet' })),
  job((chart) => ({ image: declared(chart, { connectors: [] }) })),
  (chart) => history({ image: declared(chart), logDirectory: 'wasbs://logs@lake.blob.core.windows.net/events' })(chart),
  job((chart) => ({ image: declared(chart), arguments: ['gs://raw/a'] })),
  job((chart) => ({ image: declared(chart), catalogs: [rest()] })),
  job((chart) => ({ image: declared(chart, { connectors: ['s3', 'iceberg'] }), catalogs: [jdbc()] })),
  job((chart) => ({ image: declared(chart, { connectors: ['iceberg'] }), storage: [], catalogs: [hive()] })),
];

export const nearCases = [
  job((chart) => {
    acknowledge(chart, 'comet-rows-differ');
    return { image: declared(chart, { connectors: ['s3', 'comet'] }), accelerator: 'comet' };
  }),
  job((chart) => ({
    image: declared(chart, { connectors: ['s3', 'gcs'] }),
    storage: [new GcsStorage()],
    arguments: ['gs://raw/a'],
  })),
  job((chart) => ({
    image: declared(chart, { connectors: ['s3', 'iceberg', 'postgresql'] }),
    catalogs: [rest(), jdbc()],
  })),
];
