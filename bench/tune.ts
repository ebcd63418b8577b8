// Jobs start from a guess, and run again with the advice of `tune` alone. The argument eviction, tasks or overhead picks
// another measurement, and any other names the jobs to run.
import assert from 'node:assert';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { HistoryServer, SparkApplication, type SparkApplicationProps, SparkDefaults, Submitter } from '../lib';
import { OURS, PLUGINS_KEY } from '../lib/spark';
import type { Tuning } from '../lib/toolkit/tune/tune';
import { program, run, Site, until } from '../test/support/cluster';
import { median, ROOT, timed, work } from './measure';
import { printTimes } from './sides';
import { tpcTool, uploadTables } from './tpc-data';

type Props = Partial<SparkApplicationProps>;

const site = new Site('tune');
const CLI = join(ROOT, 'build/cli/main.js');
const typed = (...args: string[]) => run('node', [CLI, ...args, '--namespace', site.name]);
const tune = async (name: string): Promise<Tuning> => JSON.parse(await typed('tune', name, '--format', 'json'));
const sized = (kind: string) => ({ mainApplicationFile: program('sized'), arguments: [kind, site.path(kind)] });

const GENEROUS = { driver: { memory: '4g' }, executor: { instances: 1, cores: 2, memory: '8g' } };
const TIGHT = { executor: { instances: 1, cores: 2, memory: '1g' } };
const SQL = `CREATE TEMP VIEW orders USING parquet OPTIONS (path '${site.path('tpch/orders')}');
CREATE TEMP VIEW lineitem USING parquet OPTIONS (path '${site.path('tpch/lineitem')}');
SELECT count(*), sum(rank) FROM (SELECT rank() OVER (PARTITION BY o_custkey ORDER BY l_extendedprice) AS rank
  FROM orders JOIN lineitem ON o_orderkey = l_orderkey);`;

const OVERSIZED: Record<string, Props> = {
  tpch: {
    ...GENEROUS,
    mainApplicationFile: program('tpch'),
    arguments: [site.path('tpch'), site.path('queries.json')],
  },
  'pandas-udf': { ...GENEROUS, ...sized('pandas_udf') },
  'skewed-join': { ...GENEROUS, ...sized('skewed_join') },
  cached: { ...GENEROUS, ...sized('cached') },
  collect: { ...sized('collect'), driver: { memory: '8g' }, executor: { instances: 1, cores: 2, memory: '4g' } },
  'small-files': { ...GENEROUS, ...sized('small_files') },
  sql: { ...GENEROUS, mainApplicationFile: '/opt/spark/app/ranks.sql' },
  jar: {
    mainApplicationFile: '/opt/spark/app/writes.jar',
    mainClass: 'example.Rows',
    driver: { memory: '2g' },
    executor: { instances: 3, cores: 2, memory: '4g' },
  },
};

const UNDERSIZED: Record<string, Props> = {
  'wide-rows': { ...TIGHT, ...sized('wide_rows') },
  'python-model': { ...TIGHT, ...sized('python_model') },
  'tight-driver': { ...TIGHT, ...sized('collect') },
};

/** Deploys one job. `advised` is laid over its guess. */
function deploy(name: string, { driver, executor, sparkConf, ...guess }: Props, advised: Props = {}) {
  writeFileSync(join(work, 'ranks.sql'), SQL);
  writeFileSync(join(work, 'requirements.txt'), 'pandas<3\npyarrow\n');
  return site.apply((chart: Parameters<Site['parts']>[0]) => {
    const files = [join(ROOT, 'test/support/programs'), join(work, 'ranks.sql')];
    const { image, s3 } = site.parts(chart, {
      files,
      requirements: join(work, 'requirements.txt'),
      mavenProject: join(ROOT, 'test/support/java'),
    });
    const shared = { image, storage: [s3] };
    const historyServer = new HistoryServer(chart, 'History', {
      ...shared,
      name: 'history',
      logDirectory: site.path('events'),
    });
    new SparkDefaults(chart, 'Guess', { ...shared, historyServer, driver, executor, sparkConf });
    const own = {
      name,
      onDemand: true,
      submitter: Submitter.sparkSubmit(),
      successfulRunHistoryLimit: 0,
      mainApplicationFile: '',
    };
    new SparkApplication(chart, 'Job', { ...own, ...guess, ...advised });
  });
}

/** Runs the deployed job, and asks for advice. */
async function attempt(name: string) {
  const args = name === 'jar' ? ['--', site.path(`jar-${Date.now()}`)] : [];
  const hasPassed = await run('node', [CLI, 'run', name, '--namespace', site.name, ...args]).then(Boolean, () => false);
  const { usage } = JSON.parse(await typed('describe', name, '--format', 'json'));
  const { props, findings, cost } = await tune(name);
  const result = {
    hasPassed,
    props: props as Props,
    seconds: Number(usage?.seconds),
    gibHours: Number(cost?.gibHours),
  };
  console.log(
    name,
    JSON.stringify({
      ...result,
      findings: findings.map(({ id, at }) => `${id} in ${at}`),
      peaks: [usage?.driver, usage?.executor],
    }),
  );
  return result;
}

/** Short runs differ by a tenth, so a job that seems slower runs twice more on each side, and the medians count. */
async function beforeAndAfter(name: string, guess: Props) {
  const runWith = async (advised?: Props) => {
    await deploy(name, guess, advised).then(() => site.ready('history'));
    const result = await attempt(name);
    assert(result.hasPassed, `${name} failed.`);
    return result;
  };
  const first = await runWith();
  const second = await runWith(first.props);
  const [before, after] = [[first], [second]];
  const seemsSlower = second.seconds > 1.05 * first.seconds;
  while (seemsSlower && before.length < 3) {
    before.push(await runWith());
    after.push(await runWith(first.props));
  }
  const middleOf = (runs: typeof before) => ({
    seconds: median(runs.map(({ seconds }) => seconds)),
    gibHours: median(runs.map(({ gibHours }) => gibHours)),
  });
  return { before: middleOf(before), after: middleOf(after), advice: second.props };
}

const isEmpty = (props: Props) => Object.keys(props).length === 0;

async function sizing(names: string[]): Promise<void> {
  const picked = (jobs: Record<string, Props>) =>
    Object.entries(jobs).filter(([name]) => names.length === 0 || names.includes(name));
  await uploadTables(site, 'tpch', 'tpch', 'parquet', '--scale-factor', process.env.SCALE ?? '0.5');
  await site.s3('queries.json', { method: 'PUT', body: await tpcTool('python', join(ROOT, 'bench/tpch_queries.py')) });
  const total = { before: 0, after: 0 };
  const lines = [];
  for (const [name, guess] of picked(OVERSIZED)) {
    const { before, after, advice } = await beforeAndAfter(name, guess);
    total.before += before.gibHours;
    total.after += after.gibHours;
    const ratio = (field: 'gibHours' | 'seconds') => (after[field] / before[field]).toFixed(2);
    lines.push(
      `${name}: GiB-hours ${ratio('gibHours')}, time ${ratio('seconds')}, second advice ${JSON.stringify(advice)}`,
    );
  }
  for (const [name, guess] of picked(UNDERSIZED)) {
    let [advised, rounds]: [Props, number] = [{}, 0];
    for (; rounds <= 2; rounds++) {
      await deploy(name, guess, advised).then(() => site.ready('history'));
      const { hasPassed, props } = await attempt(name);
      if (hasPassed && isEmpty(props)) break;
      advised = {
        driver: { ...advised.driver, ...props.driver },
        executor: { ...advised.executor, ...props.executor },
      };
    }
    lines.push(
      `${name}: ${rounds > 2 ? 'not settled after 2' : `passed, with no more advice, after ${rounds}`} rounds: ${JSON.stringify(advised)}`,
    );
  }
  console.log(
    [
      ...lines,
      `GiB-hours in all: ${total.after.toFixed(3)} / ${total.before.toFixed(3)} = ${(total.after / total.before).toFixed(2)}`,
    ].join('\n'),
  );
}

/** The job's only executor is evicted between two stages, so it has no peer to hand its files to. */
async function eviction(): Promise<void> {
  for (const [name, fallbackStorage] of [
    ['without', false],
    ['with', site.path('fallback')],
  ] as const) {
    await deploy(name, {
      ...sized('two_stages'),
      executor: { instances: 1, cores: 2, decommission: { fallbackStorage } },
    });
    await typed('run', name, '--no-wait');
    await site.printed(name, /WAITING/);
    const [{ metadata }] = await site.pods(name, 'executor');
    const input = JSON.stringify({ apiVersion: 'policy/v1', kind: 'Eviction', metadata: { name: metadata.name } });
    await run(
      'kubectl',
      ['create', '--raw', `/api/v1/namespaces/${site.name}/pods/${metadata.name}/eviction`, '--filename', '-'],
      { input },
    );
    await site.kubectl('wait', 'pod', metadata.name, '--for', 'delete', '--timeout', '3m');
    const files = async () =>
      (await site.keysUnder('fallback/')).filter((key: string) => key.includes('shuffle_')).length;
    const moved = await files();
    await site.signal(name, 'go');
    const { result } = await site.result(name);
    assert.equal(result.sum, 4_999_950_000);
    console.log(
      `${name} fallback storage: ${result.repeated} of 16 tasks ran again. It had ${moved} files, and ${await files()} at the end`,
    );
  }
}

async function tasks(): Promise<void> {
  await deploy('many', { ...sized('many_tasks'), ...TIGHT, logLevel: 'WARN', driver: { memory: '2g' } });
  await typed('run', 'many');
  assert.equal(JSON.parse(await typed('describe', 'many', '--format', 'json')).usage.tasks, 100_000);
  const { seconds, megabytes } = timed(['node', CLI, 'tune', 'many', '--namespace', site.name]);
  console.log(`tune of a run with 100,000 tasks: ${seconds.toFixed(1)} s, ${megabytes.toFixed(0)} MB`);
}

/** The time of a JVM, with the plugin that measures and without. */
async function overhead(): Promise<void> {
  await deploy('cached', { ...sized('cached'), executor: { instances: 1, cores: 2, memory: '3g' } });
  await site.ready('history');
  const template = (await site.get('configmap', 'cached-on-demand')).data['job.yaml'] as string;
  assert(template.includes(PLUGINS_KEY) && template.includes(`${OURS.usage},`));
  const times: number[][] = [[], []];
  for (let round = 0; round < Number(process.env.RUNS ?? 5); round++) {
    for (const side of round % 2 ? [1, 0] : [0, 1]) {
      const input = side ? template.replace(`${OURS.usage},`, '') : template;
      await run('kubectl', ['create', '--filename', '-'], { input });
      const state = await until(
        'the end',
        async () => (await site.pods('cached'))[0]?.status.containerStatuses?.[0].state.terminated,
      );
      assert.equal(state.exitCode, 0);
      const log: string = await site.kubectl('logs', (await site.pods('cached'))[0].metadata.name, '--timestamps');
      const [first = '', last = ''] = [/^\S+/, /^\S+(?= RESULT)/m].map((form) => form.exec(log)?.[0]);
      times[side]?.push((Date.parse(last) - Date.parse(first)) / 1000);
      await site.kubectl('delete', 'jobs', '--all', '--cascade=foreground');
    }
  }
  printTimes('from its first line to its result, measured / not', times[0] ?? [], times[1] ?? []);
}

const words = process.argv.slice(2);
const modes: Record<string, () => Promise<void>> = { eviction, tasks, overhead };
void site
  .open()
  .then(modes[words[0] ?? ''] ?? (() => sizing(words)))
  .finally(() => site.close());
