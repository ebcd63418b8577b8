import { spawnSync } from 'node:child_process';
import { readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { parse as parseProperties } from 'dot-properties';
import { ApiObject, Duration, Size } from 'cdk8s';
import fc from 'fast-check';
import { HistoryServer, S3Credentials, S3Storage, SparkConnectServer, SparkDefaults, ThriftServer } from '../../lib';
import { accepting, built, chartOf, confOf, envOf, expanded, ofKind, scratch, synth } from '../support/synth';

const history =
  (props = {}, secretAccessKey = 'secret') =>
  (chart) => {
    const credentials = new S3Credentials(chart, 'Keys', { accessKeyId: 'id', secretAccessKey });
    const storage = [new S3Storage({ endpoint: 'http://logs:9000', credentials })];
    return new HistoryServer(chart, 'History', {
      image: built(chart),
      storage,
      logDirectory: 's3a://logs/events',
      ...props,
    });
  };
const templateOf = (objects) => ofKind(objects, 'ConfigMap').data['spark-defaults.conf'];
const serverConf = (props) => parseProperties(templateOf(synth(history(props))));

describe('the history server', () => {
  test('by default deletes nothing, is not exposed, and has no token and no Role', () => {
    const objects = synth(history());
    expect(objects.map(({ kind }) => kind)).toEqual([
      'Secret',
      'ServiceAccount',
      'ConfigMap',
      'Service',
      'NetworkPolicy',
      'Deployment',
    ]);
    expect(templateOf(objects)).not.toContain('cleaner');
    const { metadata, spec } = ofKind(objects, 'Deployment');
    expect(spec.template.spec.automountServiceAccountToken).toBe(false);
    expect(envOf(spec.template).SPARK_DAEMON_MEMORY).toBe('1024m');
    expect(history()(chartOf(() => undefined)).url).toBe(`http://${metadata.name}.spark.svc:18080`);
  });

  test('cleans by age, or by number alone', () => {
    expect(serverConf({ retention: Duration.days(1) })).toMatchObject({
      'spark.history.fs.cleaner.enabled': 'true',
      'spark.history.fs.cleaner.maxAge': '86400s',
    });
    expect(serverConf({ maxLogs: 5 })).toMatchObject({
      'spark.history.fs.cleaner.maxNum': '5',
      'spark.history.fs.cleaner.maxAge': '36500d',
    });
  });

  test('restarts when its conf or its Secret changes', () => {
    const variants = [history(), history(), history({ maxLogs: 5 }), history({}, 'rotated')];
    const marks = variants.map(
      (define) => ofKind(synth(define), 'Deployment').spec.template.metadata.annotations['spark-constructs/inputs'],
    );
    expect(marks.map((mark) => marks.indexOf(mark))).toEqual([0, 0, 2, 3]);
  });

  test('sees a Secret that is defined after the App was first read', () => {
    const named = (chart) =>
      history({ storage: [new S3Storage({ credentials: S3Credentials.fromSecretName(chart, 'Named', 'late') })] })(
        chart,
      );
    const secret = { apiVersion: 'v1', kind: 'Secret', metadata: { name: 'late' }, stringData: { a: 'b' } };
    const withSecret = (between) => (chart) => [named(chart), between(chart), new ApiObject(chart, 'Late', secret)];
    const [alone, unread, read] = [named, withSecret(() => {}), withSecret((chart) => chart.toJson())].map((define) =>
      ofKind(synth(define), 'Deployment'),
    );
    expect(unread).not.toEqual(alone);
    expect(read).toEqual(unread);
  });

  test('an Ingress is at the root of the default class, or has TLS and a stripped sub-path', () => {
    const objectsWith = (ingress) =>
      synth(
        accepting(history({ ingress: { ...ingress, controllerNamespace: 'ingress' } }), 'server-not-authenticated'),
      );
    const ingressOf = (ingress) => ofKind(objectsWith(ingress), 'Ingress');
    expect(ingressOf({ host: 'a.example' }).spec).toEqual({
      rules: [{ host: 'a.example', http: { paths: [expect.objectContaining({ path: '/', pathType: 'Prefix' })] } }],
    });
    const ingress = { host: 'a.example', path: '/history/', tlsSecret: 'tls' };
    expect(ingressOf(ingress)).toMatchObject({
      metadata: { annotations: { 'nginx.ingress.kubernetes.io/rewrite-target': '/$2' } },
      spec: {
        tls: [{ hosts: ['a.example'], secretName: 'tls' }],
        rules: [{ http: { paths: [{ path: '/history(/|$)(.*)' }] } }],
      },
    });
    expect(parseProperties(templateOf(objectsWith(ingress)))['spark.ui.proxyBase']).toBe('/history');
  });

  test('a job logs to it through its store, even if the job lists none, or one with another endpoint', () => {
    const logging = (storage) => confOf((chart) => ({ historyServer: history()(chart), storage }));
    expect(logging([])).toMatchObject({
      'spark.eventLog.dir': 's3a://logs/events',
      'fs.s3a.endpoint': 'http://logs:9000',
    });
    expect(logging([new S3Storage({ endpoint: 'http://data:9000' })])).toMatchObject({
      'fs.s3a.endpoint': 'http://data:9000',
      'fs.s3a.bucket.logs.endpoint': 'http://logs:9000',
    });
  });

  test('a job can opt out of a shared one', () => {
    const conf = confOf((chart) => {
      new SparkDefaults(chart, 'D', { historyServer: history()(chart) });
      return { historyServer: false };
    });
    expect(conf['spark.eventLog.enabled']).toBeUndefined();
  });

  const which = (program) => spawnSync('sh', ['-c', `command -v ${program}`], { encoding: 'utf8' }).stdout.trim();
  for (const programs of [
    ['bash', 'cat'],
    ['bash', 'cat', 'envsubst'],
  ]) {
    (programs.every(which) ? test : test.skip)(
      `its init container renders any secret unchanged, with ${programs.at(-1)}`,
      () => {
        const mine = 'a $HOME ${HOME} $AWS_SECRET_ACCESS_KEY ${AWS_SECRET_ACCESS_KEY} \\ é $(X)';
        const objects = synth(history({ hadoopConf: { mine } }));
        const folder = scratch({ 'in/spark-defaults.conf': templateOf(objects), 'out/.keep': '' });
        for (const program of programs) symlinkSync(which(program), join(folder, program));
        const { args } = ofKind(objects, 'Deployment').spec.template.spec.initContainers.find(
          ({ name }) => name === 'render-conf',
        );
        const [program, ...rest] = args.map((text) =>
          expanded(text).replace('/etc/spark-template', `${folder}/in`).replace('/etc/spark-conf', `${folder}/out`),
        );

        const pieces = fc.constantFrom(
          '\\',
          '$',
          '${AWS_ACCESS_KEY_ID}',
          '$HOME',
          '&',
          '\n',
          '\r',
          '#',
          ' ',
          "'",
          '"',
          '`',
          '*',
          'é',
          'u',
          '=',
          '%s',
        );
        const property = fc.property(fc.array(pieces, { maxLength: 8 }), fc.constantFrom('\\', 'z'), (middle, end) => {
          const secret = `a${middle.join('')}${end}`;
          spawnSync(join(folder, program), rest, {
            env: { PATH: folder, AWS_ACCESS_KEY_ID: 'id', AWS_SECRET_ACCESS_KEY: secret },
          });
          const conf = parseProperties(readFileSync(join(folder, 'out/spark-defaults.conf'), 'utf8'));
          expect(conf).toMatchObject({
            'spark.hadoop.fs.s3a.secret.key': secret,
            'spark.hadoop.mine': mine,
            'spark.history.fs.logDirectory': 's3a://logs/events',
          });
        });
        fc.assert(property, { seed: 1, numRuns: 60 });
      },
    );
  }
});

describe.each([
  [SparkConnectServer, 'sc://sql.spark.svc:15002', 'token'],
  [ThriftServer, 'jdbc:hive2://sql.spark.svc:10000', 'password'],
])('%p', (Server, url, secretProp) => {
  const server = (props) => (chart) =>
    new Server(chart, 'Sql', {
      image: built(chart),
      storage: [new S3Storage()],
      [secretProp]: { secret: 'keys', key: 'key' },
      ...props,
    });
  const argsOf = (objects) => ofKind(objects, 'Deployment').spec.template.spec.containers[0].args;

  test('is one driver behind a Service, which owns its executors and commits as a job does', () => {
    const objects = synth(server({ name: 'sql' }));
    expect(server({ name: 'sql' })(chartOf(() => undefined)).url).toBe(url);
    expect(ofKind(objects, 'Deployment').spec).toMatchObject({ replicas: 1, strategy: { type: 'Recreate' } });
    expect(ofKind(objects, 'Service').spec.selector['spark-constructs/role']).toBe('driver');
    expect(argsOf(objects)).toEqual(
      expect.arrayContaining([
        'spark.kubernetes.driver.pod.name=$(SPARK_DRIVER_POD_NAME)',
        'spark.hadoop.fs.s3a.committer.name=magic',
      ]),
    );
  });

  test('by default has no warehouse and no lasting metastore', () => {
    const objects = synth(server({}));
    expect(ofKind(objects, 'Deployment').metadata.name).toMatch(/^test-sql-/);
    expect(argsOf(objects)).toContain('spark.sql.warehouse.dir=set-the-warehouse-prop:/tables');
    expect(ofKind(objects, 'PersistentVolumeClaim')).toBeUndefined();
    expect(
      ofKind(synth(server({ metastore: { size: Size.gibibytes(1) } })), 'PersistentVolumeClaim').spec.resources.requests
        .storage,
    ).toBe('1Gi');
  });
});

test('Connect takes its token from a Secret', () => {
  const token = { secret: 'connect', key: 'token' };
  const objects = synth((chart) => new SparkConnectServer(chart, 'Connect', { image: built(chart), token }));
  expect(envOf(ofKind(objects, 'Deployment').spec.template).SPARK_CONNECT_AUTHENTICATE_TOKEN).toEqual({
    secretKeyRef: { name: 'connect', key: 'token' },
  });
});
