// CSV to Parquet on S3, on generated TPC-DS tables, with 20 ms added to each request and default props.
import assert from 'node:assert';
import { startS3Proxy } from '../test/support/servers';
import { inTurns, type Outcome, printTimes, withSite } from './sides';
import { uploadTables } from './tpc-data';

const TABLES = ['store_returns', 'web_sales', 'customer', 'item', 'date_dim'];

interface Result {
  readonly seconds: Record<string, number>;
  readonly rows: Record<string, number>;
  readonly requests: number;
}

void withSite(async (site) => {
  const bytes = await uploadTables(site, 'csv', 'tpcds', 'csv', '--tables', TABLES.join());
  const { endpoint, stop } = await startS3Proxy();
  const { ours, stock } = await inTurns<Result>(site, {
    submitter: 'sparkSubmit',
    work: (name) => ({
      program: 'csv_to_parquet',
      arguments: [endpoint, site.path('csv'), site.path(name), ...TABLES],
      endpoint,
    }),
  }).finally(stop);

  for (const { result } of [...ours, ...stock]) assert.deepStrictEqual(result.rows, stock[0]?.result.rows);
  console.log(
    `${(bytes / 1e6).toFixed(0)} MB, with the same rows in every run: ${JSON.stringify(stock[0]?.result.rows)}`,
  );
  console.log(`requests, ours / stock: ${ours[0]?.result.requests} / ${stock[0]?.result.requests}`);
  const compare = (what: string, pick: (outcome: Outcome<Result>) => number) =>
    printTimes(what, ours.map(pick), stock.map(pick));
  for (const table of TABLES) compare(table, ({ result }) => result.seconds[table] ?? NaN);
  compare('all tables, ours / stock', ({ result }) => Object.values(result.seconds).reduce((sum, one) => sum + one));
});
