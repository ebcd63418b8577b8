import { parse as parseProperties } from 'dot-properties';
// The history server's ways in, login, index and image. test/matrix/history.test.ts runs them.
import { Size } from 'cdk8s';
import * as plus from 'cdk8s-plus-27';
import { history, secret } from '../support/cases';
import { accepting, built, chartOf, confOf, declared, envOf, ofKind, podsOf, scratch, synth } from '../support/synth';

const login = {
  issuerUrl: 'https://id.example.com',
  clientId: 'history',
  clientSecret: secret,
  cookieSecret: secret,
  groups: ['data'],
};
const route = { host: 'data.example.com', gateway: { name: 'front', namespace: 'edge' } };
const podIn = (objects) => ofKind(objects, 'Deployment').spec.template;
const podOf = (props) => podIn(synth(history(props)));
const confIn = (objects) => parseProperties(ofKind(objects, 'ConfigMap').data['spark-defaults.conf']);
const on = (sparkVersion, props) =>
  synth((chart) => history({ image: built(chart, { sparkVersion }), ...props })(chart));

test('by default it has no route, no login and no claim, and keeps logs whole', () => {
  const objects = synth(history());
  expect(objects.map(({ kind }) => kind)).toEqual([
    'ServiceAccount',
    'ConfigMap',
    'Service',
    'NetworkPolicy',
    'Deployment',
  ]);
  expect(podIn(objects).spec.containers).toHaveLength(1);
  expect(Object.keys(confIn(objects)).join()).not.toContain('maxFilesToRetain');
  expect(confIn(synth(history({ maxLogFiles: 5 })))['spark.history.fs.eventLog.rolling.maxFilesToRetain']).toBe('5');
});

test("its index is on the pod's disk, on a claim if asked, and in memory on Spark 3.2", () => {
  const indexIn = (objects) => podIn(objects).spec.volumes.find(({ name }) => name === 'history-index');
  expect(indexIn(on('3.3.4')).emptyDir).toEqual({});
  expect([indexIn(on('3.2.1')), confIn(on('3.2.1'))['spark.history.store.path']]).toEqual([undefined, undefined]);
  const objects = on('3.2.1', { index: { size: Size.gibibytes(5) } });
  expect(indexIn(objects).persistentVolumeClaim.claimName).toBe(ofKind(objects, 'PersistentVolumeClaim').metadata.name);
  expect(confIn(objects)['spark.history.store.maxDiskUsage']).toBe('4096m');
});

test('a route is by https at the root, or takes its sub-path off', () => {
  const urlOf = (more) => chartOf(history({ route: { ...route, ...more } })).node.findChild('History').url;
  expect([urlOf({}), urlOf({ https: false, path: '/history/' })]).toEqual([
    'https://data.example.com',
    'http://data.example.com/history',
  ]);
  const specOf = (more) =>
    ofKind(
      synth(accepting(history({ name: 'history', route: { ...route, ...more } }), 'server-not-authenticated')),
      'HTTPRoute',
    ).spec;
  const backendRefs = [{ name: 'history', port: 18080 }];
  const at = (value) => [{ path: { type: 'PathPrefix', value } }];
  expect(specOf({})).toEqual({
    parentRefs: [route.gateway],
    hostnames: [route.host],
    rules: [{ matches: at('/'), backendRefs }],
  });
  expect(specOf({ path: '/history' }).rules).toMatchObject([
    { matches: at('/history'), filters: [{ type: 'URLRewrite' }] },
  ]);
});

describe('behind a login', () => {
  test('only the proxy is reached, and only the proxy has its secrets', () => {
    const objects = synth(history({ login, route, networkPolicy: { allowFrom: [{ podSelector: {} }] } }));
    const [spark, proxy] = podIn(objects).spec.containers;
    expect([spark.ports, envOf(podIn(objects)).SPARK_LOCAL_IP]).toEqual([undefined, '127.0.0.1']);
    expect(JSON.stringify(spark)).not.toContain('OAUTH2');
    expect(proxy).toMatchObject({
      image: expect.stringMatching(/oauth2-proxy:v7\.15\.6$/),
      ports: [{ name: 'http', containerPort: 4180 }],
    });
    expect(proxy.env.map(({ valueFrom }) => valueFrom.secretKeyRef.name)).toEqual(['keys', 'keys']);
    expect(proxy.args).toEqual(
      expect.arrayContaining([
        '--redirect-url=https://data.example.com/oauth2/callback',
        '--cookie-secure=true',
        '--email-domain=*',
      ]),
    );
    expect(ofKind(objects, 'Service').spec.ports).toEqual([{ name: 'http', port: 18080, targetPort: 'http' }]);
    expect(ofKind(objects, 'NetworkPolicy').spec.ingress[1].ports).toEqual([{ port: 4180, protocol: 'TCP' }]);
  });

  test("a pod template and flags can change the proxy's container", () => {
    const podTemplate = { spec: { containers: [{ name: 'login', resources: { limits: { memory: '1Gi' } } }] } };
    const [, proxy] = podOf({ login: { ...login, flags: ['--banner=$(A)'] }, podTemplate }).spec.containers;
    expect([proxy.resources.limits.memory, proxy.args.at(-1)]).toEqual(['1Gi', '--banner=$$(A)']);
  });

  test('it restarts when the secrets change', () => {
    const annotationsWith = (key) =>
      podIn(
        synth((chart) => {
          new plus.Secret(chart, 'Keys', { metadata: { name: 'keys' }, stringData: { key } });
          history({ login })(chart);
        }),
      ).metadata.annotations;
    expect(annotationsWith('a')).not.toEqual(annotationsWith('b'));
  });
});

test("its probes send no request that a filter of Spark's would refuse", () => {
  const probeOf = (sparkConf) => podOf({ sparkConf }).spec.containers[0].readinessProbe;
  expect(probeOf({}).httpGet.path).toBe('/api/v1/version');
  expect(probeOf({ 'spark.ui.filters': 'com.example.Login' }).tcpSocket).toEqual({ port: 'http' });
});

test("it runs without the application's layers, unless its JVM is told of them", () => {
  const imageWith = (code, props) => {
    const files = [`${scratch({ 'job.py': code })}/job.py`];
    return podIn(synth((chart) => history({ image: built(chart, { files }), ...props })(chart))).spec.containers[0]
      .image;
  };
  const python = { env: { PYTHONPATH: '/opt/spark/app' } };
  expect(imageWith('a', python)).toBe(imageWith('b', python));
  expect(imageWith('a', { env: { SPARK_DAEMON_CLASSPATH: '/opt/spark/app/login.jar' } })).toContain('-app-');
});

test('it takes Java options', () => {
  expect(envOf(podOf({ javaOptions: ['-Xss4m', '-Da=b c'] })).SPARK_DAEMON_JAVA_OPTS).toBe('-Xss4m "-Da=b c"');
});

test('a driver makes its log folder itself, or in an init container where its image lacks our jar', () => {
  const sparkConf = { 'spark.eventLog.enabled': true, 'spark.eventLog.dir': 's3a://lake/events' };
  const makers = (image) => {
    const props = (chart) => ({ image: image(chart), sparkConf });
    return [confOf(props)['spark.plugins.defaultList'], podsOf(props)[0].spec.initContainers?.map(({ name }) => name)];
  };
  expect(makers(built)).toEqual([expect.stringContaining('sparkconstructs.LogFolder'), undefined]);
  expect(makers(declared)).toEqual([undefined, ['create-log-directory']]);
});
