import { BINDING, hadoop, onOwnImage, RAW_DELTA, written } from '../support/cases';

export const mistakes = [
  written({ hadoopConf: { 'fs.s3a.committer.name': 'magic' } }),
  written({ sparkConf: { ...BINDING, 'spark.sql.parquet.output.committer.class': undefined } }),
  hadoop({ 'fs.s3a.committer.magic.enabled': false }),
];

export const errors = [written({ hadoopConf: { 'fs.s3a.committer.name': 'directory' } })];

export const nearCases = [
  onOwnImage({ sparkConf: RAW_DELTA, arguments: ['s3a://lake/a'], hadoopConf: { 'fs.s3a.committer.name': 'magic' } }),
  written({
    mainApplicationFile: 'local:///pi.py',
    hadoopConf: { 'mapreduce.fileoutputcommitter.algorithm.version': '2' },
  }),
  written({ sparkConf: BINDING, hadoopConf: { 'fs.s3a.committer.name': 'magic' } }),
  written({ sparkVersion: '4.1.4', image: 'mine', hadoopConf: { 'fs.s3a.committer.name': 'magic' } }),
];
