// Who may reach a workload, and what it keeps of shared settings.
import { Construct } from 'constructs';
import { acknowledge, SparkDefaults, ThriftServer } from '../../lib';
import { history, plain, secret } from '../support/cases';
import { built, confOf, declared, envOf, findings, job, ofKind, synth } from '../support/synth';

const policyOf = (define) => ofKind(synth(define), 'NetworkPolicy')?.spec;
const OWN_NAMESPACE = { from: [{ podSelector: {} }] };
const from = (namespace, port) => ({
  from: [{ namespaceSelector: { matchLabels: { 'kubernetes.io/metadata.name': namespace } } }],
  ports: [{ port, protocol: 'TCP' }],
});
const thrift = (props) => (chart) =>
  new ThriftServer(chart, 'Sql', { image: built(chart), password: secret, ...props });

describe('the NetworkPolicy', () => {
  test.each([job(), job({ onDemand: true, submitter: plain }), thrift({ name: 'job' }), history({ name: 'job' })])(
    'admits its own namespace only: %#',
    (define) =>
      expect(policyOf(define)).toEqual({
        podSelector: { matchLabels: { 'spark-constructs/workload': 'job' } },
        policyTypes: ['Ingress'],
        ingress: [OWN_NAMESPACE],
      }),
  );

  test('is left out on request', () => expect(policyOf(job({ networkPolicy: false }))).toBeUndefined());

  test("gives Prometheus the UI's port, and not the server's own", () => {
    const define = thrift({ podMonitor: { namespace: 'monitoring' }, sparkConf: { 'spark.ui.port': 4041 } });
    expect(policyOf(define).ingress).toEqual([OWN_NAMESPACE, from('monitoring', 4041)]);
  });

  test("gives a Gateway's or a controller's namespace the port that answers", () => {
    const route = { host: 'a.example.com', gateway: { name: 'front', namespace: 'gateways' } };
    const login = { issuerUrl: 'https://id', clientId: 'a', clientSecret: secret, cookieSecret: secret, groups: ['a'] };
    expect(policyOf(history({ route, login })).ingress).toEqual([OWN_NAMESPACE, from('gateways', 4180)]);
    const open = history({
      route: { ...route, controllerNamespace: 'envoy' },
      ingress: { host: 'a.example.com', controllerNamespace: 'nginx' },
    });
    const { ingress } = policyOf((chart) => acknowledge(open(chart), 'server-not-authenticated'));
    expect(ingress).toEqual([OWN_NAMESPACE, from('nginx', 18080), from('envoy', 18080)]);
  });
});

test("the driver's UI kills no job unless conf asks for that", () => {
  const key = 'spark.ui.killEnabled';
  expect([confOf({})[key], confOf({ sparkConf: { [key]: true } })[key]]).toEqual(['false', 'true']);
});

test("Thrift's password comes from its Secret, and needs the library's jar", () => {
  const { template } = ofKind(synth(thrift({})), 'Deployment').spec;
  expect(envOf(template).SPARK_THRIFT_PASSWORD).toEqual({ secretKeyRef: { name: 'keys', key: 'key' } });
  expect(template.spec.containers[0].args).toContain('spark.hadoop.hive.server2.authentication=CUSTOM');
  expect(findings((chart) => thrift({ image: declared(chart) })(chart))).toMatchObject([
    { id: 'invalid-prop', at: 'password' },
  ]);
});

describe('pod templates', () => {
  const podsUnder = (outer, inner, own) => {
    const { spec } = synth((chart) => {
      new SparkDefaults(chart, 'Outer', outer);
      const team = new Construct(chart, 'Team');
      new SparkDefaults(team, 'Inner', inner);
      job(own)(team);
    }).at(-1);
    return [spec.driver.template.spec, spec.executor.template.spec];
  };
  const template = (spec) => ({ podTemplate: { spec } });

  test('of every layer reach the pods, and the nearer value wins', () => {
    const [driver, executor] = podsUnder(
      { ...template({ runtimeClassName: 'gvisor', dnsPolicy: 'None' }), executor: template({ subdomain: 'a' }) },
      template({ dnsPolicy: 'Default', hostname: 'b' }),
      { ...template({ hostname: null }), executor: template({ shareProcessNamespace: true }) },
    );
    expect(driver).toMatchObject({ runtimeClassName: 'gvisor', dnsPolicy: 'Default' });
    expect([driver.hostname, driver.subdomain]).toEqual([undefined, undefined]);
    expect(executor).toMatchObject({ runtimeClassName: 'gvisor', subdomain: 'a', shareProcessNamespace: true });
  });

  test('list once what two layers both have', () => {
    const spread = (maxSkew) => ({ maxSkew, topologyKey: 'zone', whenUnsatisfiable: 'DoNotSchedule' });
    const layer = (maxSkew) => template({ tolerations: [{ key: 'a' }], topologySpreadConstraints: [spread(maxSkew)] });
    const [driver] = podsUnder(layer(1), {}, layer(2));
    expect(driver).toMatchObject({ tolerations: [{ key: 'a' }], topologySpreadConstraints: [spread(2)] });
  });
});
