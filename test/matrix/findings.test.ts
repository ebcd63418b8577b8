// What `check` says of a manifest, beside what the API server, the Kubeflow operator and Spark do with it.
import { SparkApplication, Submitter } from '../../lib';
import { RULES } from '../../lib/checks/catalogue';
import { checkManifest } from '../../lib/manifests/check';
import { ALONE, written } from '../support/cases';
import { ALL_ROWS, KUBEFLOW, rowsJob, run, setting, until, useSite } from '../support/cluster';
import { installApacheCrd } from '../support/schemas';
import { pathsIn, withValue } from '../support/texts';

const site = useSite('findings');

const errorsIn = (manifest) =>
  checkManifest(manifest, new Map()).findings.flatMap(({ severity, id }) => (severity === 'error' ? id : []));

/** The API server's words, if it or the operator's webhook refuses an object. */
function refusalOf(manifest) {
  const args = ['create', '--namespace', site.name, '--dry-run=server', '--validate=strict', '--filename', '-'];
  return run('kubectl', args, { input: JSON.stringify(manifest) }).then(
    () => undefined,
    ({ cause }) => cause,
  );
}

describe('the API server', () => {
  beforeAll(installApacheCrd);

  const casesOf = (ids, ...lists) =>
    ids
      .flatMap((id) => lists.flatMap((list) => jest.requireActual(`../rules/${id}`)[list] ?? []))
      .flatMap(({ manifest }) =>
        manifest && !manifest.metadata?.namespace ? JSON.parse(JSON.stringify(manifest)) : [],
      );

  test("refuses each error of the schema's rules", async () => {
    const ids = ['unquoted-value', 'version-not-served', 'unknown-field', 'unrecognized-field', 'wrong-field-type'];
    const manifests = casesOf([...ids, 'object-too-large'], 'errors');
    expect(manifests.length).toBeGreaterThan(15);
    const taken = [];
    for (const manifest of manifests) if (!(await refusalOf(manifest))) taken.push(JSON.stringify(manifest));
    expect(taken).toEqual([]);
  });

  test("takes each of the rules' cases in which check finds no error", async () => {
    const ids = [...RULES.keys()].filter((id) => id !== 'object-too-large');
    const manifests = casesOf(ids, 'mistakes', 'warnings', 'nearCases').filter((one) => errorsIn(one).length === 0);
    expect(manifests.length).toBeGreaterThan(50);
    for (const manifest of manifests) expect([manifest, await refusalOf(manifest)]).toEqual([manifest, undefined]);
  });

  test('refuses no changed job that check passes', async () => {
    const role = {
      cores: 1,
      memory: '1g',
      labels: { a: 'b' },
      env: [{ name: 'A', value: 'b' }],
      tolerations: [{ key: 'a' }],
    };
    const { manifest } = written({
      arguments: ['a'],
      restartPolicy: { type: 'OnFailure', onFailureRetries: 1, onFailureRetryInterval: 5 },
      sparkConf: { 'spark.a': 'b' },
      volumes: [{ name: 'a', emptyDir: { sizeLimit: '1Gi' } }],
      driver: { ...role, sidecars: [{ name: 'a', ports: [{ containerPort: 80 }], resources: { limits: { cpu: 1 } } }] },
      executor: { instances: 1, volumeMounts: [{ name: 'a', mountPath: '/a' }] },
    });
    Object.assign(manifest.metadata, { labels: { a: 'b' }, annotations: { a: 'b' } });
    const places = pathsIn(manifest).filter(([top]) => top === 'metadata' || top === 'spec');
    const values = [undefined, null, '', 'a', 'A b', 0, -1, 0.5, 2 ** 40, true, [], ['a'], [null], [{}], {}, { a: 1 }];
    const changed = places.flatMap((path) => values.map((value) => JSON.stringify(withValue(manifest, path, value))));
    const passed = changed.map((text) => JSON.parse(text)).filter((one) => errorsIn(one).length === 0);
    const refusals = [];
    for (const one of passed) refusals.push(await refusalOf(one));
    expect(passed.length).toBeGreaterThan(100);
    expect(refusals.filter(Boolean)).toEqual([]);
  });
});

describe('a job that the API server takes', () => {
  const VOLUME = 'spark.kubernetes.driver.volumes';
  const conf = (sparkConf) => ({ sparkConf });
  const mounting = (volume) => ({
    volumes: [volume],
    driver: { volumeMounts: [{ name: volume.name, mountPath: '/a' }] },
  });

  /** Applies Spark's own example with a mistake, in a namespace that lets any pod in. */
  async function start(name, id, spec) {
    const { manifest } = written({
      sparkVersion: '4.1.4',
      image: setting('OFFICIAL_IMAGE'),
      mainApplicationFile: 'local:///opt/spark/examples/src/main/python/wordcount.py',
      arguments: ['/opt/spark/RELEASE'],
      ...spec,
      driver: { env: [{ name: 'JAVA_TOOL_OPTIONS', value: '-XX:TieredStopAtLevel=1' }], ...spec.driver },
    });
    manifest.metadata.name = name;
    expect(checkManifest(manifest, new Map()).findings.map((problem) => problem.id)).toContain(id);
    await site.create(manifest);
  }

  beforeAll(async () => {
    await run('kubectl', ['label', 'namespace', site.name, 'pod-security.kubernetes.io/enforce-']);
    await site.kubectl('create', 'serviceaccount', 'spark');
    const resources = '--resource=pods,services,configmaps,persistentvolumeclaims';
    await site.kubectl('create', 'role', 'spark', '--verb=*', resources);
    await site.kubectl('create', 'rolebinding', 'spark', '--role=spark', `--serviceaccount=${site.name}:spark`);
  });

  test.each(
    [
      ['missing-field', { image: undefined }, 'Must specify the driver container image'],
      ['reserved-key', conf({ 'spark.driver.bindAddress': '0.0.0.0' }), 'not supported in Kubernetes mode'],
      ['reserved-key', { driver: { labels: { 'spark-role': 'a' } } }, 'reserved for Spark'],
      ['wrong-value', conf({ 'spark.kubernetes.driver.secretKeyRef.A': 'b' }), 'must be in the form name:key'],
      ['wrong-value', { imagePullPolicy: 'always' }, 'should be one of'],
      ['wrong-value', { deps: { packages: ['a:b'] } }, 'Maven Coordinates must be in the form'],
      // A bound of an SQL key would not do here: PySpark hangs on that refusal, and logs nothing.
      ['wrong-value', conf({ 'spark.memory.storageFraction': '1' }), 'Storage fraction must be in'],
      ['wrong-value', conf({ 'spark.memory.fraction': '1.2' }), 'between 0 and 1'],
      ['wrong-volume-keys', conf({ [`${VOLUME}.configMap.a.mount.path`]: '/a' }), 'is not supported'],
      ['wrong-volume-keys', conf({ [`${VOLUME}.hostPath.a.mount.path`]: '/a' }), 'is required for hostPath'],
      ['conf-contradiction', conf({ 'spark.kerberos.principal': 'a' }), 'must also specify a Kerberos keytab'],
      ['conf-contradiction', conf({ 'spark.network.crypto.enabled': 'true' }), 'must be enabled when enabling'],
      ['opened-by-operator', conf({ 'spark.kubernetes.kerberos.krb5.path': '/opt/krb5.conf' }), '/opt/krb5.conf'],
      ['refused-by-operator', mounting({ name: 'spark-local-dir-1', ephemeral: {} }), 'unsupported volume type'],
      ['wrong-label', { driver: { labels: { owner: 'a b' } } }, 'metadata.labels: Invalid value'],
      ['wrong-reference', mounting({ name: 'my_data', emptyDir: {} }), 'my_data'],
    ].map((row, index) => [...row, `job-${index}`]),
  )('fails for %s (%#)', async (id, spec, words, name) => {
    await start(name, id, spec);
    const { state, errorMessage } = await until(`${name} to fail`, async () => {
      const { applicationState } = (await site.get(KUBEFLOW, name)).status ?? {};
      return /FAILED|COMPLETED/.test(applicationState?.state) && applicationState;
    });
    expect(`${errorMessage}\n${await site.logs({ metadata: { name: `${name}-driver` } })}`).toContain(words);
    expect(state).toContain('FAILED');
  });

  test('waits for a claim on demand that has no storage class, since Spark makes none', async () => {
    const keys = { 'mount.path': '/a', 'options.claimName': 'OnDemand', 'options.sizeLimit': '1Gi' };
    const entries = Object.entries(keys).map(([key, value]) => [`${VOLUME}.persistentVolumeClaim.a.${key}`, value]);
    await start('claim', 'wrong-volume-keys', conf(Object.fromEntries(entries)));
    await until(
      'the job to be submitted',
      async () => (await site.get(KUBEFLOW, 'claim')).status?.applicationState?.state === 'SUBMITTED',
    );
    const { status } = await site.get('pod', 'claim-driver');
    expect(status.conditions[0].message).toMatch(/persistentvolumeclaim ".*" not found/);
    expect(await site.list('persistentvolumeclaims')).toEqual([]);
  });
});

test.each(['kubeflow', 'sparkSubmit'])('under %s, a driver with no executors writes exact rows', async (how) => {
  const name = `alone-${how.toLowerCase()}`;
  const targets = [site.path(name), '/tmp/own-disk'];
  await site.apply((chart) => {
    site.defaults(chart);
    new SparkApplication(chart, name, { ...rowsJob(name, ...targets), submitter: Submitter[how](), sparkConf: ALONE });
  });
  const { id, tables } = await site.result(name);
  expect(Object.values(tables)).toEqual([ALL_ROWS, ALL_ROWS]);
  expect(await site.committerOf(name)).toBe('default');
  expect(await site.kubectl('get', 'events', '--output', 'name')).not.toMatch(new RegExp(`(${name}|${id}).*-exec-`));
});
