import { SparkConnectServer, ThriftServer } from '../../lib';
import { history, secret } from '../support/cases';
import { built } from '../support/synth';

const server =
  (Kind, props = {}) =>
  (chart) =>
    new Kind(chart, 'Server', { image: built(chart), ...props });
const route = { host: 'a.example.com', gateway: { name: 'front' } };
const login = { issuerUrl: 'https://id', clientId: 'a', clientSecret: secret, cookieSecret: secret, groups: ['a'] };

export const errors = [
  server(SparkConnectServer),
  server(ThriftServer),
  server(ThriftServer, { hadoopConf: { 'hive.server2.authentication': 'NONE' } }),
  server(ThriftServer, { password: secret, sparkConf: { 'spark.hive.server2.authentication': 'NOSASL' } }),
  history({ route }),
  history({ route, sparkConf: { 'spark.ui.filters': 'com.example.CorsFilter' } }),
  history({ ingress: { host: 'a.example.com', controllerNamespace: 'ingress' } }),
];

export const nearCases = [
  server(SparkConnectServer, { token: secret }),
  server(SparkConnectServer, { env: { SPARK_CONNECT_AUTHENTICATE_TOKEN: secret } }),
  server(ThriftServer, { password: secret }),
  server(ThriftServer, { hadoopConf: { 'hive.server2.authentication': 'LDAP' } }),
  history({}),
  history({ route, login }),
  history({ route, sparkConf: { 'spark.ui.filters': 'org.apache.spark.ui.JWSFilter' } }),
];
