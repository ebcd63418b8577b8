import { SparkImage } from '../../lib';
import { declared, job } from '../support/synth';

const accelerator = 'comet';
const prebuilt = (chart) => declared(chart, { sparkVersion: '4.1.4', connectors: ['s3', 'comet'] });
const onTop = (chart) => new SparkImage(chart, 'App', { base: prebuilt(chart), repository: 'example.com/app' });

export const mistakes = [
  job((chart) => ({ accelerator, image: prebuilt(chart) })),
  job({ accelerator, sparkConf: { 'spark.comet.scan.enabled': false } }),
  job({ accelerator, sparkConf: { 'spark.comet.convert.csv.enabled': true } }),
];

export const nearCases = [
  job({ accelerator }),
  job((chart) => ({ accelerator, image: onTop(chart) })),
  job((chart) => ({ image: prebuilt(chart) })),
];
