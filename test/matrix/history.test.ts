// The history server's login, route, index and compaction.
import { readFileSync } from 'node:fs';
import { Size } from 'cdk8s';
import * as plus from 'cdk8s-plus-27';
import { acknowledge, HistoryServer, SparkApplication, SparkImage, Submitter } from '../../lib';
import { besideThePods, withPage } from '../support/browser';
import { cli } from '../support/cli';
import { CONNECTORS, KUBEFLOW, program, rowsJob, run, setting, until, useSite } from '../support/cluster';
import { pushImage } from '../support/images';
import { installCrds } from '../support/modules';
import { fileOf, hostOf, runBeside, startServer } from '../support/servers';
import { scratch } from '../support/synth';

const site = useSite('history');
const gatewayApi = (kind, name, spec) => ({
  apiVersion: 'gateway.networking.k8s.io/v1',
  kind,
  metadata: { name },
  spec,
});
const CLIENT_SECRET = 'not $(a) "real" one';
const stops = [];
let id;

/** `code` stands for the application, which changes from one release of it to the next. */
const deploy = (code) =>
  site.apply((chart) => {
    const image = new SparkImage(chart, 'Code', {
      base: site.defaults(chart).image,
      files: [scratch({ 'code/a.py': code }) + '/code'],
    });
    const secret = new plus.Secret(chart, 'Login', {
      stringData: { client: CLIENT_SECRET, cookie: 'abcdefghijklmnopqrstuvwxyz012345' },
    });
    const configMap = new plus.ConfigMap(chart, 'Ca', {
      data: { ca: readFileSync(fileOf('oidc', 'data-main/tls.crt'), 'utf8') },
    });
    const common = { image, logDirectory: site.path('events') };
    const gateway = { name: 'front' };
    const open = new HistoryServer(chart, 'Open', {
      ...common,
      name: 'open',
      route: { host: hostOf('data'), path: '/history', gateway },
    });
    acknowledge(open, 'server-not-authenticated');
    const historyServer = new HistoryServer(chart, 'Guarded', {
      ...common,
      name: 'guarded',
      route: { host: hostOf('history'), gateway },
      login: {
        issuerUrl: `https://${hostOf('oidc')}:9444`,
        clientId: 'history',
        clientSecret: { secret, key: 'client' },
        cookieSecret: { secret, key: 'cookie' },
        emailDomains: ['example.com'],
        groups: ['cn=data,ou=teams'],
        caCertificate: { configMap, key: 'ca' },
        image: `${setting('REGISTRY')}/oauth2-proxy:v7.15.6`,
      },
    });
    new SparkApplication(chart, 'Roomy', {
      ...rowsJob('roomy', site.path('roomy')),
      onDemand: true,
      historyServer,
      executor: { instances: 1, memory: '4g' },
    });
    return historyServer;
  });

describe('behind a Gateway', () => {
  beforeAll(async () => {
    await installCrds('sigs.k8s.io/gateway-api@v1.5.1', 'config/crd/standard');
    const env = { CLIENT_SECRET, REDIRECT_URL: `https://${hostOf('history')}/oauth2/callback`, WATCHED: site.name };
    stops.push(await startServer('oidc', [9444], { env }), await startServer('traefik', [443], { env }));
    const Dockerfile = `FROM ${setting('OFFICIAL_IMAGE')}\nCOPY --chmod=755 proxy /proxy\nENTRYPOINT ["/proxy"]\n`;
    await pushImage(`${setting('REGISTRY')}/oauth2-proxy:v7.15.6`, Dockerfile, {
      proxy: readFileSync(fileOf('oidc', 'oauth2-proxy')),
    });
    await site.kubectl(
      'create',
      'secret',
      'tls',
      'tls',
      ...['--cert', fileOf('oidc', 'data-main/tls.crt')],
      ...['--key', fileOf('oidc', 'data-main/tls.key')],
    );
    const listener = { name: 'https', port: 443, protocol: 'HTTPS', tls: { certificateRefs: [{ name: 'tls' }] } };
    await site.create(
      gatewayApi('GatewayClass', 'traefik', { controllerName: 'traefik.io/gateway-controller' }),
      gatewayApi('Gateway', 'front', { gatewayClassName: 'traefik', listeners: [listener] }),
    );
    await site.apply((chart) => {
      site.defaults(chart);
      const sparkConf = { 'spark.eventLog.enabled': true, 'spark.eventLog.dir': site.path('events') };
      new SparkApplication(chart, 'Job', { ...rowsJob('job', site.path('rows')), sparkConf });
    });
    ({ id } = await site.result('job'));
    expect((await deploy('first')).url).toBe(`https://${hostOf('history')}`);
    await site.listed('open', id);
    await site.ready('guarded');
  });
  afterAll(() => stops.forEach((stop) => stop()));

  async function logIn(page, address) {
    await page.goto(`https://${hostOf('history')}/`);
    expect(new URL(page.url()).host).toBe(`${hostOf('oidc')}:9444`);
    await page.locator('[name=login]').fill(address);
    await page.locator('[name=password]').fill('any');
    await page.getByRole('button', { name: 'Sign-in' }).click();
    await page.getByRole('button', { name: 'Continue' }).click();
    await page.waitForURL(({ host }) => host === hostOf('history'));
  }

  async function openJob(page) {
    await page.getByRole('link', { name: id }).click();
    expect(await page.getByRole('heading', { name: /Completed Jobs/ }).textContent()).toMatch(/\([1-9]\d*\)/);
    return page.url();
  }

  test('a stranger is sent to the provider, and sees the job after the login', async () => {
    await withPage(
      async (page) => {
        await logIn(page, 'data@example.com');
        expect(await openJob(page)).toContain(`https://${hostOf('history')}/history/${id}/jobs`);
      },
      await besideThePods(),
    );
  });

  test.each(['data@example.org', 'sales@example.com'])('%s is turned away', async (address) => {
    await withPage(
      async (page) => {
        await logIn(page, address);
        expect(await page.locator('body').textContent()).toMatch(/403\s+Forbidden/);
      },
      await besideThePods(),
    );
  });

  test("Spark's own port is closed to other pods, and the Service leads to the login", async () => {
    const [{ status }] = await site.running('guarded');
    const connect = (host) => site.kubectl('exec', 'deployment/open', '--', 'bash', '-c', `: </dev/tcp/${host}/18080`);
    await expect(connect(status.podIP)).rejects.toThrow('Connection refused');
    await connect('guarded');
    const { clusterIP } = (await site.get('service', 'guarded')).spec;
    const answer = await runBeside('curl', '--silent', '--head', `http://${clusterIP}:18080/api/v1/applications`);
    expect(answer).toContain(`Location: https://${hostOf('oidc')}:9444/`);
  });

  test('tune sizes a run whose objects are gone, from its record behind the login', async () => {
    expect(await cli(['run', 'roomy', '--namespace', site.name])).toMatchObject({ status: 0 });
    await site.kubectl('delete', KUBEFLOW, '--all', '--cascade=foreground');
    const { stdout } = await cli(['tune', 'roomy', '--namespace', site.name, '--format', 'json']);
    // The size depends on when the collector ran.
    const underHalf = expect.stringMatching(/^(1g|1\d{3}m)$/);
    expect(JSON.parse(stdout)).toMatchObject({ missing: [], props: { executor: { memory: underHalf } } });
  });

  test('a route serves the pages under a sub-path', async () => {
    await withPage(
      async (page) => {
        await page.goto(`https://${hostOf('data')}/history/`);
        expect(await openJob(page)).toContain(`https://${hostOf('data')}/history/history/${id}/jobs`);
      },
      await besideThePods(),
    );
  });

  test("a change to the application's code restarts neither server", async () => {
    const generations = async () => (await site.list('deployments')).map(({ metadata }) => metadata.generation);
    await deploy('second');
    expect(await generations()).toEqual([1, 1]);
    await site.kubectl('delete', 'deployments', '--all');
  });
});

test("a filter of Spark's own turns requests away, and the probes still pass", async () => {
  await site.apply((chart) => {
    site.defaults(chart);
    acknowledge(chart, 'secret-in-plain-text');
    const filter = 'org.apache.spark.ui.JWSFilter';
    const sparkConf = { 'spark.ui.filters': filter, [`spark.${filter}.param.secretKey`]: 'a'.repeat(44) };
    new HistoryServer(chart, 'Filtered', {
      name: 'filtered',
      logDirectory: site.path('events'),
      sparkConf,
    });
  });
  await site.ready('filtered');
  expect((await fetch(`${await site.forward('service/filtered', 18080)}/api/v1/version`)).status).toBe(403);
  await site.kubectl('delete', 'deployment', 'filtered');
});

test.each(['3.2.1', '4.3.0'])(
  'on Spark %s a long log is compacted, and the index outlives the pod',
  async (sparkVersion) => {
    const name = `v${sparkVersion[0]}`;
    const define = (withServer) =>
      site.apply((chart) => {
        site.defaults(chart, { sparkVersion, connectors: CONNECTORS });
        const logDirectory = site.path(name);
        const index = { size: Size.gibibytes(1), storageClassName: setting('STORAGE_CLASS') };
        if (withServer) return new HistoryServer(chart, 'History', { name, logDirectory, maxLogFiles: 1, index });
        const rolling = {
          enabled: true,
          dir: logDirectory,
          'rolling.enabled': true,
          'rolling.maxFileSize': '10m',
          compress: false,
        };
        const sparkConf = Object.fromEntries(
          Object.entries(rolling).map(([key, value]) => [`spark.eventLog.${key}`, value]),
        );
        new SparkApplication(chart, 'Long', {
          name: `${name}-job`,
          mainApplicationFile: program('long_log'),
          sparkConf,
          submitter: Submitter.sparkSubmit(),
        });
      });
    await define(false);
    const { id: long } = await site.result(`${name}-job`);
    const files = async () => (await site.keysUnder(`${name}/`)).filter((key) => key.includes('/events_'));
    expect((await files()).length).toBeGreaterThan(2);
    await define(true);
    await site.listed(name, long);
    await until('compaction', async () => (await files()).length === 2, 180);
    expect((await files()).filter((key) => key.endsWith('.compact'))).toHaveLength(1);

    const parsed = async () => /Parsing \S+ for listing data/.test(await site.logs((await site.running(name))[0]));
    expect(await parsed()).toBe(true);
    await run('sleep', ['25']);
    await site.kubectl('delete', 'pod', (await site.running(name))[0].metadata.name);
    await site.listed(name, long);
    expect(await parsed()).toBe(false);
    await site.kubectl('delete', 'deployment', name);
  },
);
