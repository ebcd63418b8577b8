// Writing Parquet to S3 with each committer, on the cluster tests' cluster. An argument, `direct` or `delayed`, runs
// only that half. Without one, it also draws docs/write-times.svg.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { type Chart, Size } from 'cdk8s';
import { SparkApplication, Submitter } from '../lib';
import { program, setting, Site, SPARK_VERSION } from '../test/support/cluster';
import { startS3Proxy } from '../test/support/servers';
import { neutralJob, s3Committers, withBuckets } from '../test/support/variants';
import { barChart, type Panel } from './chart';
import { median, ROOT } from './measure';

const DELAY = 20;
// Times vary by a fifth from run to run, but for the delayed small files, which are steady and slow.
const SHAPES = [
  { label: '400 small files', rows: 400_000, files: 400, runs: 7, delayedRuns: 3 },
  { label: '8 large files', rows: 24_000_000, files: 8, runs: 9, delayedRuns: 7 },
];

const { magic: ours, ...others } = s3Committers(SPARK_VERSION);
const untuned = Object.fromEntries(Object.entries(ours).filter(([key]) => !/threads|in\.memory/.test(key)));
const CONFS = { ...others, 'plain-magic': untuned, ours };

// To show where the direct half's time goes: upload buffers in memory, which is no safe default, and no S3 at all.
const IN_MEMORY = { 'in-memory': { ...ours, 'fs.s3a.fast.upload.buffer': 'bytebuffer' } };
const LOCAL_DISK = { name: 'local-disk', conf: others['file-v2'], root: 'file:///mnt/spark-staging/bench' };

interface Measured {
  shape: number;
  variant: string;
  seconds: number;
  /** Counted by the proxy. */
  requests?: number;
  copies?: number;
}

/** One application, which writes straight to the store or through the proxy at this URL. */
async function measure(site: Site, proxy?: string): Promise<Measured[]> {
  const variants = proxy
    ? await withBuckets(site, CONFS)
    : [...(await withBuckets(site, { ...CONFS, ...IN_MEMORY })), LOCAL_DISK];
  await site.apply((chart: Chart) => {
    site.defaults(chart, {}, proxy ? { endpoint: proxy } : {});
    new SparkApplication(chart, 'Bench', {
      ...neutralJob(chart, setting('SHARED_STORAGE_CLASS')),
      name: 'bench',
      submitter: Submitter.sparkSubmit(),
      mainApplicationFile: program('write_bench'),
      logLevel: 'WARN',
      executor: { memory: Size.gibibytes(2) },
      env: {
        VARIANTS: JSON.stringify(variants),
        SHAPES: JSON.stringify(SHAPES.map((shape) => (proxy ? { ...shape, runs: shape.delayedRuns } : shape))),
        ...(proxy && { PROXY: proxy, DELAY: `${DELAY}` }),
        JAVA_TOOL_OPTIONS: '',
      },
    });
  });
  return (await site.result('bench', 'Succeeded', 3 * 3600)).results as Measured[];
}

/** Prints one shape's medians, and returns them. */
function summarize(label: string, results: readonly Measured[]): Panel {
  const of = (variant: string, field: 'seconds' | 'requests' | 'copies') =>
    results.flatMap((result) => (result.variant === variant ? (result[field] ?? []) : []));
  console.log(label);
  const names = [...Object.keys({ ...CONFS, ...IN_MEMORY }), LOCAL_DISK.name].filter(
    (name) => of(name, 'seconds').length > 0,
  );
  const bars = names.map((name) => {
    const [times, requests] = [of(name, 'seconds'), of(name, 'requests')];
    const seconds = median(times);
    const range = `${Math.min(...times).toFixed(1)} to ${Math.max(...times).toFixed(1)}`;
    const speed = (median(of('file-v1', 'seconds')) / seconds).toFixed(2);
    const counts = requests.length > 0 ? `, ${median(requests)} requests, ${median(of(name, 'copies'))} COPY` : '';
    console.log(`  ${name}: ${seconds.toFixed(1)} s (${range}), ${speed} times as fast as file v1${counts}`);
    return { name, seconds };
  });
  return { label, bars };
}

async function runHalf(delayed: boolean): Promise<Panel[]> {
  const site = new Site('bench');
  await site.open();
  const proxy = delayed ? await startS3Proxy() : undefined;
  const results = await measure(site, proxy?.endpoint).finally(() => (proxy?.stop(), site.close()));
  return SHAPES.map(({ label }, index) =>
    summarize(
      delayed ? `${label}, ${DELAY} ms added` : label,
      results.filter(({ shape }) => shape === index),
    ),
  );
}

async function main(half?: string): Promise<void> {
  if (half && half !== 'direct' && half !== 'delayed') throw new Error(`Name direct or delayed, and not "${half}".`);
  const panels = [
    ...(half === 'delayed' ? [] : await runHalf(false)),
    ...(half === 'direct' ? [] : await runHalf(true)),
  ];
  if (!half) writeFileSync(join(ROOT, 'docs/write-times.svg'), barChart(panels, 'ours'));
}

void main(process.argv[2]);
