import { Catalog, GcsStorage, S3Storage } from '../../lib';
import { RAW_DELTA, rest, scheduled, written } from '../support/cases';
import { declared, job } from '../support/synth';

const overlapping = { schedule: '@hourly', concurrencyPolicy: 'Allow' };
const catalogs = [Catalog.delta()];
const shared = [new S3Storage({ concurrentWriters: true })];
const onPrebuilt = (props) =>
  job((chart) => ({ image: declared(chart, { sparkVersion: '4.1.4', connectors: ['s3', 'gcs', 'delta'] }), ...props }));
const template = written({ sparkConf: RAW_DELTA, arguments: ['s3a://lake/table'] }).manifest.spec;

export const mistakes = [
  onPrebuilt({ ...overlapping, catalogs }),
  onPrebuilt({ catalogs, storage: shared }),
  job({ ...overlapping, catalogs: [Catalog.delta({ singleWriter: true })] }),
  job({ catalogs: [Catalog.delta({ singleWriter: true })], storage: shared }),
  scheduled({ template, concurrencyPolicy: 'Allow' }),
];

export const nearCases = [
  job({ ...overlapping, catalogs }),
  job({ catalogs, storage: shared }),
  onPrebuilt({ schedule: '@hourly', catalogs }),
  job({ ...overlapping, catalogs: [rest()] }),
  onPrebuilt({ ...overlapping, catalogs, storage: [new GcsStorage()] }),
  onPrebuilt({
    ...overlapping,
    catalogs,
    sparkConf: { 'spark.delta.logStore.s3a.impl': 'io.delta.storage.S3DynamoDBLogStore' },
  }),
];
