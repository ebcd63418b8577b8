import { Catalog, GcsStorage, S3Storage } from '../../lib';
import { RAW_DELTA, rest, scheduled, written } from '../support/cases';
import { job } from '../support/synth';

const overlapping = { schedule: '@hourly', concurrencyPolicy: 'Allow' };
const catalogs = [Catalog.delta()];
const template = written({ sparkConf: RAW_DELTA, arguments: ['s3a://lake/table'] }).manifest.spec;

export const mistakes = [
  job({ ...overlapping, catalogs }),
  job({ catalogs, storage: [new S3Storage({ concurrentWriters: true })] }),
  scheduled({ template }),
];

export const nearCases = [
  job({ schedule: '@hourly', catalogs }),
  job({ ...overlapping, catalogs: [rest()] }),
  job({ ...overlapping, catalogs, storage: [new GcsStorage()] }),
  job({
    ...overlapping,
    catalogs,
    sparkConf: { 'spark.delta.logStore.s3a.impl': 'io.delta.storage.S3DynamoDBLogStore' },
  }),
];
