// With wrong props too, a construct is whole when its constructor returns, so nothing throws before our finding shows.
import { ApiObject, JsonPatch } from 'cdk8s';
import * as lib from '../../lib';
import { built, chartOf, declared, findings, job } from '../support/synth';

const wrongImage = (chart) => built(chart, { sparkVersion: 'latest' });
const logs = { logDirectory: 's3a://lake/events' };

describe.each([
  ['SparkApplication', 'mainApplicationFile', (chart) => ({ image: declared(chart), mainApplicationFile: 7 })],
  ['SparkApplication', 'image', () => ({ mainApplicationFile: '/job.py' })],
  ['SparkApplication', 'sparkVersion', (chart) => ({ image: wrongImage(chart), mainApplicationFile: '/job.py' })],
  ['SparkApplication', 'props', () => 'text'],
  ['HistoryServer', 'logDirectory', (chart) => ({ image: declared(chart) })],
  ['HistoryServer', 'image', () => logs],
  ['SparkConnectServer', 'image', () => ({})],
  ['ThriftServer', 'props', () => []],
  ['StagingVolume', 'size', () => ({ size: 'large' })],
  ['S3Credentials', 'secretAccessKey', () => ({ accessKeyId: 'a' })],
])('%s with a wrong %s', (type, at, props) => {
  const define = (chart) => {
    const made = new lib[type](chart, 'Made', props(chart));
    ApiObject.of(made).addJsonPatch(JsonPatch.add('/spec/no/such/field', 1));
    ApiObject.of(made).metadata.addAnnotation('team', 'data');
  };

  test('has its main object, and synth stops at that prop alone', () => {
    expect(findings(define)).toMatchObject([{ id: 'invalid-prop', at }]);
    expect(() => chartOf(define).node.root.synthYaml()).toThrow(`error [invalid-prop]`);
  });
});

test.each([
  ['HistoryServer', logs, 'http://server.spark.svc:18080'],
  ['HistoryServer', {}, 'http://server.spark.svc:18080'],
  ['HistoryServer', { ...logs, ingress: { host: 'spark.example.com' } }, 'http://spark.example.com'],
  ['SparkConnectServer', {}, 'sc://server.spark.svc:15002'],
  ['ThriftServer', {}, 'jdbc:hive2://server.spark.svc:10000'],
])('a %s with no image still has its address', (type, props, url) => {
  chartOf((chart) => expect(new lib[type](chart, 'Server', { name: 'server', ...props }).url).toBe(url));
});

test('a job with no usable image still has its account, and the kind of object that it would have had', () => {
  chartOf((chart) => {
    const props = { serviceAccount: 'mine', submitter: lib.Submitter.sparkSubmit(), schedule: '@daily' };
    const made = job({ ...props, image: wrongImage(chart) })(chart);
    expect([made.serviceAccountName, ApiObject.of(made).kind]).toEqual(['mine', 'CronJob']);
  });
});

test('what stands in raises no finding of its own, and keeps no shared object from the next job', () => {
  const define = (chart) => {
    new lib.SparkApplication(chart, 'Broken', { name: 'job', mainApplicationFile: '/job.py' });
    expect(job()(chart).node.tryFindChild('Role')).toBeDefined();
  };
  expect(findings(define)).toMatchObject([{ id: 'invalid-prop', path: 'test/Broken' }]);
});
