import { ALONE, conf, forApache, on, writtenConf } from '../support/cases';
import { job } from '../support/synth';

export const mistakes = [
  conf({ 'spark.task.cpus': 2 }),
  conf({ 'spark.memory.offHeap.enabled': true }),
  conf({ 'spark.executor.heartbeatInterval': '5m' }),
  conf({ 'spark.driver.extraJavaOptions': '-Xmx2g' }),
  conf({ 'spark.executor.resource.gpu.amount': 1 }),
  job({ executor: { instances: 0 } }),
  job({ executor: { dynamicAllocation: { min: 3, max: 2 } } }),
  on('3.3.4', { sparkConf: { 'spark.dynamicAllocation.enabled': true } }),
];

export const errors = [
  writtenConf({ 'spark.network.crypto.enabled': 'true' }),
  writtenConf({ 'spark.kerberos.principal': 'etl' }),
  writtenConf({ 'spark.kubernetes.kerberos.tokenSecret.name': 'token' }),
  writtenConf({ 'spark.kubernetes.kerberos.krb5.path': '/a', 'spark.kubernetes.kerberos.krb5.configMapName': 'b' }),
];

export const nearCases = [
  forApache({ sparkConf: { 'spark.network.crypto.enabled': 'true' } }),
  conf({ ...ALONE, 'spark.task.cpus': 2 }),
  conf(
    {
      'spark.task.cpus': 2,
      'spark.executor.heartbeatInterval': '5m',
      'spark.network.timeout': '600s',
      'spark.dynamicAllocation.enabled': true,
    },
    { executor: { cores: 2, instances: 0 } },
  ),
];
