import { conf, hive, jdbc, RAW_DELTA, rawIceberg, within, written } from '../support/cases';
import { declared, job } from '../support/synth';

const S3_FILES = rawIceberg({ 'io-impl': 'org.apache.iceberg.aws.s3.S3FileIO' });
const OWN = { 'spark.sql.extensions': 'com.example.Rules' };
const mysql = { catalogs: [jdbc({ uri: 'jdbc:mysql://db/tables' })] };

export const mistakes = [
  conf(RAW_DELTA),
  conf(rawIceberg()),
  conf(OWN),
  conf({ 'spark.sql.extensions': 'org.apache.spark.sql.hudi.HoodieSparkSessionExtension' }),
  within({ packages: ['org.postgresql:postgresql:42.7.4'] }, { sparkConf: RAW_DELTA }),
  within({ sparkVersion: '3.5.10', connectors: ['iceberg'] }, { sparkConf: S3_FILES }),
  within({ hadoopVersion: '3.4.1' }, { catalogs: [hive()] }),
  job(mysql),
];

export const nearCases = [
  within({ connectors: ['delta'] }, { sparkConf: RAW_DELTA }),
  within({ packages: ['io.delta:delta-spark_4.1_2.13:4.4.1'] }, { sparkConf: RAW_DELTA }),
  within({ connectors: ['iceberg'] }, { sparkConf: S3_FILES }),
  within({ packages: ['com.mysql:mysql-connector-j:9.5.0'] }, mysql),
  conf(OWN, { jars: ['/opt/spark/app/rules.jar'] }),
  conf({ 'spark.sql.catalog.db': 'org.apache.spark.sql.execution.datasources.v2.jdbc.JDBCTableCatalog' }),
  job((chart) => ({ image: declared(chart), sparkConf: RAW_DELTA })),
  written({ sparkConf: RAW_DELTA }),
];
