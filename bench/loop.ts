// From a saved edit of the tutorial's job to the end of its run, by each way there is, beside a run with no edit.
import assert from 'node:assert';
import { cpSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { run, setting, Site } from '../test/support/cluster';
import { median, ROOT, work } from './measure';

const ROUNDS = Number(process.env.RUNS ?? 3);
const CLI = `node ${join(ROOT, 'build/cli/main.js')}`;
const RUN = `${CLI} run numbers`;
/** Docker cannot build on every machine with its own network. */
const NETWORK = '--network=host';
/** The first follows a way that has deployed, so that it runs the last edit. */
const WAYS = {
  'run, with no edit': RUN,
  'run --dev': `${RUN} --dev`,
  'run --local': `${RUN} --local ${NETWORK}`,
  'synth, build, apply and run': `${CLI} synth && ${CLI} build --push ${NETWORK} && kubectl apply -f dist && ${RUN}`,
  'deploy and run': `${CLI} deploy --yes ${NETWORK} && ${RUN}`,
};

function edit(name: string, change: (text: string) => string): void {
  writeFileSync(join(work, name), change(readFileSync(join(work, name), 'utf8')));
}

function writeProject({ name }: Site): void {
  cpSync(join(ROOT, 'assets/project'), work, { recursive: true });
  mkdirSync(join(work, 'node_modules'));
  symlinkSync(ROOT, join(work, 'node_modules/spark-constructs'));
  for (const tool of ['cdk8s', 'tsx']) symlinkSync(join(ROOT, 'node_modules', tool), join(work, 'node_modules', tool));
  const mirror = JSON.stringify(process.env.TEST_SPARK_MIRROR);
  edit('chart.ts', (text) =>
    text
      .replace('registry.example.com', setting('REGISTRY'))
      .replace('https://s3.example.com', setting('S3_POD_ENDPOINT'))
      .replace(/'(lake|default)'/g, `'${name}'`)
      .replace("sparkVersion: '4.1.4',", `$& sparkMirror: ${mirror},`),
  );
}

async function measure(site: Site): Promise<void> {
  await site.open();
  writeProject(site);
  await site.secret('s3-keys', {
    AWS_ACCESS_KEY_ID: site.keys.accessKeyId,
    AWS_SECRET_ACCESS_KEY: site.keys.secretAccessKey,
  });
  const env = await site.environment();
  const type = (commands: string) => run('bash', ['-c', commands], { cwd: work, env } as object);
  await type(WAYS['deploy and run']);

  const times = new Map(Object.keys(WAYS).map((way) => [way, [] as number[]]));
  let label = 'Rows';
  for (let round = 0; round < ROUNDS; round++) {
    for (const [way, commands] of Object.entries(WAYS)) {
      if (commands !== RUN) label = `Edit${Date.now()}`;
      edit('job.py', (text) => text.replace(/print\("\w+:/, `print("${label}:`));
      const start = performance.now();
      assert.match(await type(commands), new RegExp(`^${label}: 1000$`, 'm'));
      times.get(way)?.push((performance.now() - start) / 1000);
    }
  }
  for (const [way, seconds] of times) {
    const [middle, least, most] = [median(seconds), Math.min(...seconds), Math.max(...seconds)].map((one) =>
      one.toFixed(1),
    );
    console.log(`${way}: ${middle} s (${least} to ${most})`);
  }
}

const site = new Site('loop');
void measure(site).finally(() => site.close());
