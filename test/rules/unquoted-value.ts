import { written } from '../support/cases';

export const [mistakes, nearCases] = [64, '64'].map((value) => [
  written({ sparkConf: { 'spark.sql.shuffle.partitions': value } }),
]);
