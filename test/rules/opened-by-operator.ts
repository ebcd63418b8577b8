import { conf, forApache, plain, writtenConf } from '../support/cases';

const KRB5 = { 'spark.kubernetes.kerberos.krb5.path': '/etc/krb5.conf' };
const keytab = (path) => ({ 'spark.kerberos.keytab': path, 'spark.kerberos.principal': 'etl' });

export const errors = [
  conf(KRB5),
  conf(keytab('/mnt/etl.keytab')),
  conf({ 'spark.jars.ivySettings': '/opt/ivy.xml', 'spark.jars.packages': 'a:b:1' }),
];

export const warnings = [
  writtenConf(KRB5),
  forApache({ sparkConf: { 'spark.kubernetes.executor.podTemplateFile': '/opt/pod.yaml' } }),
];

export const nearCases = [conf(keytab('local:///mnt/etl.keytab')), conf(KRB5, { submitter: plain })];
