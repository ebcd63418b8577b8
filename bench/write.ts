// Writing Parquet to S3 with each committer, on the cluster tests' cluster. An argument, 0 or 20, runs only the shapes
// with that delay. Without one, it also draws docs/write-times.svg.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { type Chart, Size } from 'cdk8s';
import { SparkApplication, Submitter } from '../lib';
import { program, setting, Site } from '../test/support/cluster';
import { startS3Proxy } from '../test/support/servers';
import { COMMITTER_CONF, neutralJob, withBuckets } from '../test/support/variants';
import { barChart } from './chart';
import { median, ROOT } from './measure';

// With the delay, a quarter of the small files keeps the run under an hour.
const ALL_SHAPES = [
  { label: '400 small files', rows: 400_000, files: 400, delay: 0 },
  { label: '8 large files', rows: 24_000_000, files: 8, delay: 0 },
  { label: '100 small files, 20 ms added', rows: 100_000, files: 100, delay: 20 },
  { label: '8 large files, 20 ms added', rows: 24_000_000, files: 8, delay: 20 },
];
const SHAPES = ALL_SHAPES.filter(({ delay }) => [undefined, `${delay}`].includes(process.argv[2]));

const { magic: ours, ...others } = COMMITTER_CONF;
const untuned = Object.fromEntries(Object.entries(ours).filter(([key]) => !/threads|in\.memory/.test(key)));
const CONFS = { ...others, 'plain-magic': untuned, ours };

interface Measured {
  shape: number;
  variant: string;
  seconds: number;
  requests: number;
  copies: number;
}

async function measure(site: Site): Promise<Measured[]> {
  const proxy = await startS3Proxy();
  try {
    const variants = await withBuckets(site, CONFS);
    await site.apply((chart: Chart) => {
      site.defaults(chart, {}, { endpoint: proxy.endpoint });
      new SparkApplication(chart, 'Bench', {
        ...neutralJob(chart, setting('SHARED_STORAGE_CLASS')),
        name: 'bench',
        submitter: Submitter.sparkSubmit(),
        mainApplicationFile: program('write_bench'),
        logLevel: 'WARN',
        executor: { memory: Size.gibibytes(2) },
        env: {
          VARIANTS: JSON.stringify(variants),
          SHAPES: JSON.stringify(SHAPES),
          PROXY: proxy.endpoint,
          JAVA_TOOL_OPTIONS: '',
        },
      });
    });
    return (await site.result('bench', 'Succeeded', 3 * 3600)).results as Measured[];
  } finally {
    proxy.stop();
  }
}

async function main(): Promise<void> {
  const site = new Site('bench');
  await site.open();
  const results = await measure(site).finally(() => site.close());
  const panels = SHAPES.map(({ label }, shape) => {
    const of = (variant: string, field: 'seconds' | 'requests' | 'copies') =>
      median(
        results.filter((result) => result.shape === shape && result.variant === variant).map((result) => result[field]),
      );
    console.log(label);
    const bars = Object.keys(CONFS).map((name) => {
      const seconds = of(name, 'seconds');
      const speed = (of('file-v1', 'seconds') / seconds).toFixed(2);
      console.log(
        `  ${name}: ${seconds.toFixed(1)} s, ${speed} times as fast as file v1, ${of(name, 'requests')} requests, ${of(name, 'copies')} COPY`,
      );
      return { name, seconds };
    });
    return { label, bars };
  });
  if (!process.argv[2]) writeFileSync(join(ROOT, 'docs/write-times.svg'), barChart(panels, 'ours'));
}

void main();
