// Runs one piece of work on the cluster tests' cluster, as a job of ours and as a stock one, in turns.
import type { Chart } from 'cdk8s';
import { S3Storage, SparkApplication, type SparkApplicationProps, Submitter } from '../lib';
import { program, setting, Site } from '../test/support/cluster';
import { median } from './measure';
import { prepareForStock, stockApplication, stockImage, stockJob, type Work } from './stock';

const ROUNDS = Number(process.env.RUNS ?? 3);

/** What a job printed after RESULT, and the seconds from `kubectl apply` to that line. */
export interface Outcome<Result> {
  readonly result: Result;
  readonly seconds: number;
}

type Side = 'ours' | 'stock';

/** `props` are for our side, and `stockConf` says the same to the other. */
export interface Contest {
  readonly submitter: 'kubeflow' | 'sparkSubmit';
  readonly work: (name: string) => Omit<Work, 'name'>;
  readonly props?: Partial<SparkApplicationProps>;
  readonly stockConf?: Work['conf'];
}

/** Opens a site for both sides, and closes it after. */
export async function withSite<T>(body: (site: Site) => Promise<T>): Promise<T> {
  const site = new Site('bench');
  await site.open();
  return prepareForStock(site)
    .then(() => body(site))
    .finally(() => site.close());
}

/** Builds a side's image, and returns the function that applies its job. */
async function prepared(site: Site, side: Side, work: Work, { submitter, props, stockConf }: Contest) {
  if (side === 'stock') {
    const write = submitter === 'kubeflow' ? stockApplication : stockJob;
    const job = write({ ...work, conf: { ...work.conf, ...stockConf } }, await stockImage(work.program));
    return () => site.create(job);
  }
  await site.prepare((chart: Chart) => {
    const { image, credentials } = site.parts(chart);
    new SparkApplication(chart, 'Job', {
      name: work.name,
      image,
      storage: [new S3Storage({ endpoint: work.endpoint ?? setting('S3_POD_ENDPOINT'), credentials })],
      submitter: Submitter[submitter](),
      mainApplicationFile: program(work.program),
      arguments: work.arguments,
      sparkConf: work.conf,
      ...props,
    });
  });
  return () => site.kubectl('apply', '--filename', site.outdir);
}

let count = 0;

/** The node's clock must agree with this machine's. */
export async function runOnce<Result>(site: Site, side: Side, contest: Contest): Promise<Outcome<Result>> {
  const name = `${side}-${count++}`;
  const apply = await prepared(site, side, { name, ...contest.work(name) }, contest);
  const start = Date.now();
  await apply();
  const result = (await site.result(name, 'Succeeded', 3600)) as Result;
  const [driver] = await site.pods(name);
  const log = await site.kubectl('logs', driver.metadata.name, '--timestamps');
  await site.kubectl('wait', 'pods', '--selector', 'spark-role=executor', '--for', 'delete', '--timeout', '2m');
  return { result, seconds: (Date.parse(/^(\S+) RESULT /m.exec(log)?.[1] ?? '') - start) / 1000 };
}

/** The outcomes of each side. They take turns to go first. */
export async function inTurns<Result>(site: Site, contest: Contest): Promise<Record<Side, Outcome<Result>[]>> {
  const outcomes: Record<Side, Outcome<Result>[]> = { ours: [], stock: [] };
  for (let round = 0; round < ROUNDS; round++) {
    const order: Side[] = round % 2 === 0 ? ['ours', 'stock'] : ['stock', 'ours'];
    for (const side of order) outcomes[side].push(await runOnce(site, side, contest));
  }
  return outcomes;
}

/** Prints both medians with their ranges, and their ratio each way round. */
export function printTimes(what: string, ours: number[], stock: number[]): void {
  const told = (times: number[]) =>
    `${median(times).toFixed(1)} s (${Math.min(...times).toFixed(1)} to ${Math.max(...times).toFixed(1)})`;
  const ratio = median(ours) / median(stock);
  console.log(
    `${what}: ${told(ours)} / ${told(stock)} = ${ratio.toFixed(2)}, or ${(1 / ratio).toFixed(2)} times as fast`,
  );
}
