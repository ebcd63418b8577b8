import { Catalog, SparkDefaults } from '../../lib';
import { hive, rest } from '../support/cases';
import { job } from '../support/synth';

export const mistakes = [
  job({ catalogs: [Catalog.delta(), hive('spark_catalog')] }),
  job({ catalogs: [rest(), hive('lake')] }),
  (chart) => {
    new SparkDefaults(chart, 'Defaults', { catalogs: [Catalog.delta(), rest()] });
    job({ sparkConf: { 'spark.sql.catalog.spark_catalog': 'org.apache.iceberg.spark.SparkSessionCatalog' } })(chart);
  },
];

const shared = rest();

export const nearCases = [
  job({ catalogs: [Catalog.delta(), hive(), rest()] }),
  job({ catalogs: [hive('spark_catalog'), rest()] }),
  job({ catalogs: [Catalog.delta(), shared, Catalog.delta(), shared] }),
];
