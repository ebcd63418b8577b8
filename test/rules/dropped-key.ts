import { conf, writtenConf } from '../support/cases';

export const mistakes = [conf({ 'acme.mode': 1 })];

export const errors = [writtenConf({ 'hive.metastore.uris': 'thrift://hive:9083' })];

export const nearCases = [conf({ 'spark.acme.mode': 1 })];
