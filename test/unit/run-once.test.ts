// A job's definition, and assets/pod/run-once.sh with a mock of curl. test/matrix/once.test.ts has the real cluster.
import { spawn } from 'node:child_process';
import { chmodSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Duration, Size } from 'cdk8s';
import { SparkDefaults } from '../../lib';
import { built, declared, mainOf, podsOf, scratch } from '../support/synth';

describe('the definition', () => {
  function definitionOf({ own = {}, defaults = {}, image = {}, files = {} }) {
    const folder = scratch({ 'job.py': 'a', 'other.py': 'a', ...files });
    const { labels } = mainOf((chart) => {
      new SparkDefaults(chart, 'Defaults', defaults);
      const executor = { memory: '4g', terminationGracePeriod: '1m' };
      const onTop = built(chart, { files: ['job.py', 'other.py'].map((name) => join(folder, name)), ...image });
      return { image: onTop, arguments: ['a'], env: { A: { secret: 'keys', key: 'a' } }, executor, ...own };
    }).metadata;
    return labels['spark-constructs/definition'];
  }
  // Clusters store this. If it changes, an upgrade runs every finished job again.
  const STORED = '764d1d65f91b19ddf078';

  test.each([
    ['nothing', {}],
    ['the defaults', { defaults: { env: { B: 'b' }, executor: { cores: 4 } } }],
    ['the base image', { image: { sparkVersion: '4.0.2' } }],
    ['another file', { files: { 'other.py': 'b' } }],
    ['when it runs', { own: { retries: 3, timeout: '1h', suspend: true } }],
    [
      'its spelling',
      { own: { executor: { terminationGracePeriod: Duration.seconds(60), memory: Size.gibibytes(4) } } },
    ],
    [
      'how a Secret is named',
      {
        own: {
          env: {
            A: {
              secret: new (class {
                name = 'keys';
              })(),
              key: 'a',
            },
          },
        },
      },
    ],
  ])('stays through a change of %s', (_, change) => expect(definitionOf(change)).toBe(STORED));

  test.each([
    ['runId', { own: { runId: 'b' } }],
    ['a shared runId', { defaults: { runId: 'b' } }],
    ['an argument', { own: { arguments: ['b'] } }],
    ['a variable', { own: { env: { A: { secret: 'keys', key: 'b' } } } }],
    ['the main file', { files: { 'job.py': 'b' } }],
  ])('changes with %s', (_, change) => expect(definitionOf(change)).not.toBe(STORED));
});

describe('the driver', () => {
  const FILES = {
    entrypoint: '#!/bin/bash\necho "program $BASH_ENV"; eval "$2"',
    curl: `#!/bin/bash
      echo "\${*: -5}" | grep -o 'DELETE\\|@-' >>"$HOME/requests"
      [[ $* != *@- ]] || cat >"$HOME/record"
      [[ $* != */pods/* ]] || echo '{"ownerReferences":[{"name":"true","controller":true}]}'`,
    requests: '',
    record: 'null',
  };

  async function drive(program, { succeededAs = undefined, signal = undefined } = {}) {
    const [pod] = podsOf((chart) => ({ image: declared(chart) }));
    const script = pod.metadata.annotations['spark-constructs/startup.sh'];
    const HOME = scratch({ ...FILES, script });
    for (const name of ['entrypoint', 'curl']) chmodSync(join(HOME, name), 0o755);
    for (const name of ['token', 'namespace']) writeFileSync(join(HOME, name), name);
    writeFileSync(join(HOME, 'script'), script.replace(/account=\S+/, `account=${HOME}`));
    const definition = /definition=(\w+)/.exec(script)[1];
    const env = {
      HOME,
      PATH: `${HOME}:${process.env.PATH}`,
      BASH_ENV: join(HOME, 'script'),
      SPARK_JOB_SUCCEEDED: succeededAs?.(definition),
    };
    const child = spawn(join(HOME, 'entrypoint'), ['driver', program], { env, stdio: ['ignore', 'pipe', 'ignore'] });
    let stdout = '';
    child.stdout.on('data', (text) => (stdout += text).includes('waiting') && child.kill(signal));
    const status = await new Promise((resolve) => child.on('close', resolve));
    const read = (name) => readFileSync(join(HOME, name), 'utf8');
    return {
      status,
      stdout,
      definition,
      requests: read('requests').split('\n').filter(Boolean),
      record: JSON.parse(read('record')),
    };
  }

  test("records a success, under its pod's owner", async () => {
    const { status, stdout, record, definition } = await drive('true');
    expect([status, stdout, record.data]).toEqual([0, 'program \n', { definition }]);
    expect(record.metadata).toMatchObject({
      name: 'job-job-succeeded',
      ownerReferences: [{ name: 'true', controller: false }],
    });
  });

  test('starts no program after that', async () =>
    expect(await drive('true', { succeededAs: (same) => same })).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(/^This job has already succeeded[^\n]*\n$/),
      requests: [],
    }));

  test('hands on a failure, and has forgotten the success of another definition', async () =>
    expect(await drive('exit 3', { succeededAs: () => 'other' })).toMatchObject({
      status: 3,
      requests: ['DELETE'],
      record: null,
    }));

  test('hands on SIGTERM, and records nothing although the program then exits with 0', async () =>
    expect(
      await drive('trap "echo stopped; exit 0" TERM; echo waiting; while :; do sleep 0.1; done', { signal: 'SIGTERM' }),
    ).toMatchObject({
      stdout: expect.stringContaining('stopped'),
      record: null,
    }));
});

test('only a stream that runs when it is applied waits for older drivers', () => {
  const stepsOf = (props) => podsOf(props)[0].spec.initContainers?.map(({ name }) => name);
  expect([{ retries: 'always' }, { checkpointLocation: 's3a://lake/a' }, {}].map(stepsOf)).toEqual([
    ['await-other-drivers'],
    ['await-other-drivers'],
    undefined,
  ]);
});
