import { Committer } from '../../lib';
import { staging } from '../support/cases';
import { job } from '../support/synth';

export const [mistakes, nearCases] = ['hdfs://nn:8020', 'file:///'].map((fs) => [
  job((chart) => ({
    committer: Committer.directory({ staging: staging(chart) }),
    hadoopConf: { 'fs.defaultFS': fs },
  })),
]);
