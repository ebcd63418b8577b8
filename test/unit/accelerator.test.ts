import { Size } from 'cdk8s';
import { S3Storage, SparkDefaults } from '../../lib';
import { contextsOf } from '../../lib/constructs/parts/spark-image';
import { built, chartOf, confOf, envOf, job, podsOf, specOf } from '../support/synth';

const accelerator = 'comet';

function memoryOf(props) {
  const { executor, sparkConf } = specOf({ accelerator, ...props });
  return [executor.memory, sparkConf['spark.memory.offHeap.size'], executor.memoryOverhead];
}

test.each([
  [{}, ['1024m', '1024m', '1024m']],
  [{ executor: { memory: Size.gibibytes(8) } }, ['4096m', '4096m', '3276m']],
  [{ executor: { memory: Size.gibibytes(8), memoryOverhead: Size.gibibytes(2) } }, ['4096m', '4096m', '2048m']],
  [{ executor: { memory: Size.gibibytes(2), offHeapMemory: Size.gibibytes(3) } }, ['2048m', '3072m', '2048m']],
  [
    { executor: { memory: Size.gibibytes(2) }, sparkConf: { 'spark.memory.offHeap.size': '3g' } },
    ['2048m', '3g', '2048m'],
  ],
  [{ sparkConf: { 'spark.executor.memory': '3g' } }, ['3g', '3072m', '2457m']],
])('the heap, the pool and the overhead of an executor: %#', (props, sizes) => expect(memoryOf(props)).toEqual(sizes));

test.each([
  [{}, 'spark4.1_2.13</artifactId><version>1.2.0'],
  [{ sparkVersion: '4.0.2' }, 'spark4.0_2.13</artifactId><version>1.1.0'],
  [{ sparkVersion: '3.5.10', cometVersion: '1.2.0' }, 'spark3.5_2.12</artifactId><version>1.2.0'],
])('an image of %j gains the jar that fits', (imageProps, jar) => {
  const chart = chartOf(job((scope) => ({ accelerator, image: built(scope, imageProps) })));
  expect(contextsOf(chart.node.root)[0].written['pom.xml']).toContain(jar);
});

test("its plug-in joins the user's, and it may not fall silent", () => {
  expect(confOf({ accelerator, sparkConf: { 'spark.plugins': 'a.Mine' } })).toMatchObject({
    'spark.plugins': 'a.Mine',
    'spark.plugins.defaultList': expect.stringMatching(/CometPlugin,sparkconstructs.comet.CometGuard$/),
    'spark.comet.exec.strictFloatingPoint': 'true',
    'spark.comet.nativeLoadRequired': 'true',
    'spark.comet.explain.fallback.enabled': 'true',
  });
});

test('it is off by default, and false opts out of a shared one', () => {
  const under = (own) => (chart) => (new SparkDefaults(chart, 'Defaults', { accelerator }), own);
  const plugins = [{}, under({}), under({ accelerator: false })].map(
    (props) => confOf(props)['spark.plugins.defaultList'],
  );
  expect(plugins.map((list) => list.includes('CometPlugin'))).toEqual([false, true, false]);
});

test("both pods trust a store's private CA outside Java too", () => {
  const storage = [new S3Storage({ endpoint: 'https://s3.corp', caCertificate: { configMap: 'ca', key: 'ca.crt' } })];
  const folders = podsOf({ accelerator, storage }).map((pod) => envOf(pod).SSL_CERT_DIR);
  expect(folders).toEqual(Array(2).fill('/etc/ssl/certs:/etc/private-ca'));
  expect(envOf(podsOf({ accelerator })[0]).SSL_CERT_DIR).toBeUndefined();
});
