import { conf, history } from '../support/cases';

export const mistakes = [
  history({ logDirectory: 's3a://lake' }),
  conf({ 'spark.eventLog.enabled': true }),
  conf({ 'spark.eventLog.dir': 's3a://lake/events' }),
];

export const nearCases = [conf({ 'spark.eventLog.enabled': true, 'spark.eventLog.dir': 's3a://lake/events' })];
