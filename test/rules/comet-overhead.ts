import { onOwnImage } from '../support/cases';

const sparkConf = { 'spark.plugins': 'org.apache.spark.CometPlugin' };

export const warnings = [onOwnImage({ sparkConf })];

export const nearCases = [onOwnImage({ sparkConf, executor: { memoryOverhead: '1g' } })];
