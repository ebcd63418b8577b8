// The 22 TPC-H queries on Parquet in S3, with Comet and on stock Spark, in pods of the same size. With the argument
// guard, it compares Comet with and without the library's guard instead.
import assert from 'node:assert';
import { join } from 'node:path';
import { Size } from 'cdk8s';
import { median, ROOT } from './measure';
import { type Contest, inTurns, type Outcome, printTimes, runOnce, withSite } from './sides';
import { tpcTool, uploadTables } from './tpc-data';

const SCALE = process.env.SCALE ?? '2';

interface Result {
  readonly queries: { seconds: number; rows: number; digest: string }[];
  /** The heap, the off-heap pool and the overhead of the executor together, in mebibytes. */
  readonly memory: number;
}

void withSite(async (site) => {
  const bytes = await uploadTables(site, 'tpch', 'tpch', 'parquet', '--scale-factor', SCALE);
  await site.s3('queries.json', { method: 'PUT', body: await tpcTool('python', join(ROOT, 'bench/tpch_queries.py')) });
  const contest = (program: string) =>
    ({
      submitter: 'sparkSubmit',
      work: () => ({ program, arguments: [site.path('tpch'), site.path('queries.json')] }),
      props: { accelerator: 'comet', executor: { instances: 1, cores: 2, memory: Size.gibibytes(4) } },
    }) satisfies Contest;
  if (process.argv[2] === 'guard') {
    const { result } = await runOnce<{ guarded: number[]; bare: number[] }>(site, 'ours', contest('tpch_guard'));
    printTimes('the first round, guarded / bare', result.guarded.slice(0, 1), result.bare.slice(0, 1));
    return printTimes('all rounds, guarded / bare', result.guarded, result.bare);
  }

  const { ours, stock } = await inTurns<Result>(site, {
    ...contest('tpch'),
    stockConf: {
      'spark.executor.instances': '1',
      'spark.executor.cores': '2',
      'spark.executor.memory': '4096m',
      'spark.executor.memoryOverhead': '1638m',
    },
  });

  const essence = ({ result }: Outcome<Result>) => [
    result.memory,
    result.queries.map(({ rows, digest }) => [rows, digest]),
  ];
  const [first, ...others] = [...stock, ...ours].map(essence);
  for (const other of others) assert.deepStrictEqual(other, first);
  console.log(`scale ${SCALE}, ${(bytes / 1e6).toFixed(0)} MB: every run had the same rows and the same memory`);

  const times = (outcomes: Outcome<Result>[], index: number) =>
    outcomes.map(({ result }) => result.queries[index]?.seconds ?? NaN);
  for (const index of ours[0]?.result.queries.keys() ?? [])
    console.log(
      `Q${index + 1}: ${median(times(ours, index)).toFixed(1)} s / ${median(times(stock, index)).toFixed(1)} s`,
    );
  const total = ({ result }: Outcome<Result>) => result.queries.reduce((sum, { seconds }) => sum + seconds, 0);
  printTimes('all queries, Comet / stock', ours.map(total), stock.map(total));
});
