// Images other than the usual: one made elsewhere, and one from Spark's without-hadoop archive.
import { createReadStream, existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { createServer, request as forward } from 'node:http';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { acknowledge, HistoryServer, SparkApplication, SparkDefaults, Submitter } from '../../lib';
import { withPage } from '../support/browser';
import { ALL_ROWS, rowsJob, run, useSite } from '../support/cluster';
import { imageMadeElsewhere } from '../support/elsewhere';

const site = useSite('image');
const listening = (server, port = 0) =>
  new Promise((resolve) =>
    server.listen(port, '127.0.0.1', () => resolve(`http://127.0.0.1:${server.address().port}`)),
  );

describe('the official image with connectors added, and no envsubst', () => {
  beforeAll(async () => {
    const made = await imageMadeElsewhere(site, '4.1.4');
    await site.apply((chart) => {
      site.defaults(chart);
      new SparkDefaults(chart, 'Elsewhere', { image: made(chart) });
      acknowledge(chart, 'server-not-authenticated');
      const ingress = { host: 'data.example.com', path: '/history', controllerNamespace: 'ingress' };
      const historyServer = new HistoryServer(chart, 'History', {
        name: 'history',
        logDirectory: site.path('events'),
        ingress,
      });
      new SparkApplication(chart, 'Job', {
        ...rowsJob('elsewhere', site.path('elsewhere')),
        historyServer,
        submitter: Submitter.sparkSubmit(),
      });
    });
  });

  test('runs a job and its history server', async () => {
    expect((await site.result('elsewhere')).tables).toEqual({ [site.path('elsewhere')]: ALL_ROWS });
    await site.listed('history', 'elsewhere');
  });

  test('serves its pages under a sub-path, through a stand-in that rewrites as the Ingress asks', async () => {
    const { url } = await site.listed('history');
    const [{ spec }] = await site.list('ingresses');
    const route = new RegExp(`^${spec.rules[0].http.paths[0].path}`);
    const controller = createServer((request, response) => {
      const [matched, , rest] = route.exec(new URL(request.url).pathname + new URL(request.url).search) ?? [];
      if (!matched || request.headers.host !== spec.rules[0].host) return response.writeHead(404).end();
      request.pipe(
        forward(`${url}/${rest}`, { headers: request.headers }, (answer) =>
          answer.pipe(response.writeHead(answer.statusCode, answer.headers)),
        ),
      );
    });
    const proxy = { server: await listening(controller) };
    await withPage(
      async (page) => {
        await page.goto('http://data.example.com/history/');
        await page.getByRole('link', { name: /^spark-/ }).click();
        expect(await page.getByRole('heading', { name: /Completed Jobs/ }).textContent()).toMatch(/\([1-9]\d*\)/);
        expect(page.url()).toMatch(/^http:\/\/data\.example\.com\/history\/history\/spark-.*\/jobs/);
      },
      { proxy },
    ).finally(() => controller.close());
  });
});

/** A mirror with a without-hadoop archive. Where the test mirror has none, one is made by taking out what that lacks. */
async function withoutHadoopMirror(server) {
  const mirror = process.env.TEST_SPARK_MIRROR;
  const name = 'spark-4.1.4-bin-without-hadoop.tgz';
  if (!mirror || (await fetch(`${mirror}/spark-4.1.4/${name}`, { method: 'HEAD' })).ok) return mirror;
  const folder = join(tmpdir(), 'spark-constructs-servers/without-hadoop');
  if (!existsSync(join(folder, `${name}.sha512`))) {
    mkdirSync(folder, { recursive: true });
    const lacking = ['hadoop-*', '*hive*', 'log4j-*', 'slf4j-api*', 'snappy-java*', 'zookeeper*', 'curator*']
      .map((jars) => `*/jars/${jars}`)
      .join(' ');
    await run(
      'sh',
      [
        '-c',
        `curl -sf ${mirror}/spark-4.1.4/spark-4.1.4-bin-hadoop3.tgz | tar xz && rm -f ${lacking} && tar c spark-*hadoop3 | gzip -1 >${name}`,
      ],
      { cwd: folder },
    );
    writeFileSync(join(folder, `${name}.sha512`), await run('sha512sum', [name], { cwd: folder }));
  }
  server.on('request', (request, response) =>
    createReadStream(join(folder, request.url.split('/').pop())).pipe(response),
  );
  return listening(server, 8701);
}

test('an image from the without-hadoop archive runs with a Hadoop of our choosing', async () => {
  const server = createServer();
  const sparkMirror = await withoutHadoopMirror(server);
  const define = (chart) => {
    site.defaults(chart, { hadoopVersion: '3.5.0', sparkMirror, packages: ['org.apache.spark:spark-avro_2.13:4.1.4'] });
    new SparkApplication(chart, 'Job', {
      ...rowsJob('own-hadoop', site.path('own-hadoop')),
      submitter: Submitter.sparkSubmit(),
    });
  };
  await site.apply(define).finally(() => server.close());
  expect((await site.result('own-hadoop')).tables).toEqual({ [site.path('own-hadoop')]: ALL_ROWS });
  expect(await site.committerOf('own-hadoop')).toBe('default');
});
