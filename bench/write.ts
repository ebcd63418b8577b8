// Writing Parquet to S3 with each committer, on the cluster tests' cluster. Arguments narrow it: to the parts direct,
// delayed and overwrite, and to variants by name. Without any, it also draws docs/write-times.svg.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { type Chart, Size } from 'cdk8s';
import { SparkApplication, Submitter } from '../lib';
import { BINDING_COMMITTER, BINDING_PROTOCOL, PARQUET_KEY, PROTOCOL_KEY, STOCK_PROTOCOL } from '../lib/spark';
import { program, setting, Site, SPARK_VERSION } from '../test/support/cluster';
import { startS3Proxy } from '../test/support/servers';
import { neutralJob, s3Committers, withBuckets } from '../test/support/variants';
import { barChart, type Panel } from './chart';
import { median, ROOT } from './measure';

const DELAY = 20;

interface Shape {
  label: string;
  rows: number;
  /** The number of tasks. */
  files: number;
  partitions?: number;
  runs: number;
}

type Confs = Record<string, Record<string, unknown>>;

const committers = s3Committers(SPARK_VERSION);
const ours = committers.default;
const stock = { ...committers['file-v1'], [PROTOCOL_KEY]: STOCK_PROTOCOL };
// Hadoop's magic committer at its fastest, behind Spark's binding. With commits in memory it can lose rows.
const magic = {
  ...committers.magic,
  [PROTOCOL_KEY]: BINDING_PROTOCOL,
  [PARQUET_KEY]: BINDING_COMMITTER,
  'fs.s3a.committer.magic.track.commits.in.memory.enabled': true,
};
const CONFS: Confs = { stock, magic, ours };

/** To show how much of the direct part's time is not S3's. */
const LIMITS: Confs = { 'local-disk': { ...committers['file-v2'], [PROTOCOL_KEY]: STOCK_PROTOCOL } };

const SMALL = { label: '200 small files', rows: 200_000, files: 200 };
const LARGE = { label: '8 large files', rows: 24_000_000, files: 8 };

// Times vary by a fifth from run to run, but for the delayed small files, which are steady and slow.
const PARTS: Record<string, { delayed: boolean; confs: Confs; shapes: Shape[] }> = {
  direct: {
    delayed: false,
    confs: { ...CONFS, ...LIMITS },
    shapes: [
      { ...SMALL, runs: 5 },
      { ...LARGE, runs: 5 },
    ],
  },
  delayed: {
    delayed: true,
    confs: CONFS,
    shapes: [
      { ...SMALL, runs: 3 },
      { ...LARGE, runs: 5 },
    ],
  },
  overwrite: {
    delayed: true,
    confs: { stock, ours },
    shapes: [{ label: 'overwrite of 20 partitions', rows: 400_000, files: 2, partitions: 20, runs: 5 }],
  },
};

interface Measured {
  shape: number;
  variant: string;
  seconds: number;
  /** Counted by the proxy. */
  requests?: number;
  copies?: number;
}

/** One application, which writes straight to the store or through the proxy at this URL. */
async function measure(site: Site, confs: Confs, shapes: readonly Shape[], proxy?: string): Promise<Measured[]> {
  const variants = (await withBuckets(site, confs)).map((variant) =>
    variant.name === 'local-disk' ? { ...variant, root: 'file:///mnt/spark-staging/bench' } : variant,
  );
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
        SHAPES: JSON.stringify(shapes),
        ...(proxy && { PROXY: proxy, DELAY: `${DELAY}` }),
        JAVA_TOOL_OPTIONS: '',
      },
    });
  });
  return (await site.result('bench', 'Succeeded', 3 * 3600)).results as Measured[];
}

/** Prints one shape's medians beside those of the first variant, and returns them. */
function summarize(label: string, names: readonly string[], results: readonly Measured[]): Panel {
  const of = (variant: string, field: 'seconds' | 'requests' | 'copies') =>
    results.flatMap((result) => (result.variant === variant ? (result[field] ?? []) : []));
  console.log(label);
  const [baseline = ''] = names;
  const bars = names.map((name) => {
    const times = of(name, 'seconds');
    const requests = of(name, 'requests');
    const seconds = median(times);
    const range = `${Math.min(...times).toFixed(1)} to ${Math.max(...times).toFixed(1)}`;
    const speed = (median(of(baseline, 'seconds')) / seconds).toFixed(2);
    const counts = requests.length > 0 ? `, ${median(requests)} requests, ${median(of(name, 'copies'))} COPY` : '';
    console.log(`  ${name}: ${seconds.toFixed(1)} s (${range}), ${speed} times as fast as ${baseline}${counts}`);
    return { name, seconds };
  });
  return { label, bars };
}

async function runPart({ delayed, confs, shapes }: (typeof PARTS)[string], only: readonly string[]): Promise<Panel[]> {
  const chosen = Object.fromEntries(Object.entries(confs).filter(([name]) => only.length === 0 || only.includes(name)));
  const site = new Site('bench');
  await site.open();
  const proxy = delayed ? await startS3Proxy() : undefined;
  const results = await measure(site, chosen, shapes, proxy?.endpoint).finally(() => (proxy?.stop(), site.close()));
  return shapes.map(({ label }, index) =>
    summarize(
      delayed ? `${label}, ${DELAY} ms added` : label,
      Object.keys(chosen),
      results.filter(({ shape }) => shape === index),
    ),
  );
}

async function main(words: readonly string[]): Promise<void> {
  const known = [...Object.keys(PARTS), ...Object.keys({ ...CONFS, ...LIMITS })];
  const unknown = words.find((word) => !known.includes(word));
  if (unknown) throw new Error(`Name any of ${known.join(', ')}, and not "${unknown}".`);
  const variants = words.filter((word) => !(word in PARTS));
  const parts = Object.entries(PARTS).filter(([name]) => words.includes(name) || words.length === variants.length);
  const panels: Panel[] = [];
  for (const [, part] of parts) panels.push(...(await runPart(part, variants)));
  if (words.length === 0) writeFileSync(join(ROOT, 'docs/write-times.svg'), barChart(panels, 'ours'));
}

void main(process.argv.slice(2));
